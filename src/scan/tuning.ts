// Every number of the searches that was chosen rather than derived, with its reason. Work is counted in cells read, never
// in time, so that a seed fixes the result.

// How hard to search

/** The work of a first round's starts is the sum of these two: a part that is thorough on a small table (with a third of it, the search can miss the best of broad, faint groups), ... */
export const BASE_WORK = 3e6;
/** ... and this much for each end of a cell, so that a large table is read a few times over. */
export const WORK_PER_END = 1.5;
/** A table of few nodes has few selections, so the first part is at most this much for each node. */
export const WORK_PER_NODE = 1e4;
/** Looking for leads may take this share of a first round's work. With less, faint rings are missed. */
export const LEAD_WORK = 1;
/** A later round gets this share, since the candidates of the earlier ones are still there. */
export const LATER_ROUNDS = 1 / 8;
/** Before the search gives up on a table that has blocks, the leads get this share more, and starts that were cut short the next. */
export const LAST_TRY = 1 / 4;
export const RESUMED = 1 / 2;
/** Broad starts get this share, in the first round and again before the search gives up. */
export const BROAD_WORK = 1 / 2;
/** One start may use this share. If it is promising, it is climbed to its top later. */
export const ONE_START = 1 / 100;
/** Every stretch of a long, thin network can be split again, so splitting stops after this many first rounds of work. */
export const OVERTIME = 100;
/** The parts of a split climb only during this many, which is more than tables of distinct groups need. */
export const PARTS_CLIMB = 20;
/** A turn takes about as long as reading this many cells, and ranking or scoring one node as the second. */
export const TURN_WORK = 600;
export const RANKING_WORK = 6;
/** A climb ends after this many turns of each side, wherever it stands. */
export const MOST_SWEEPS = 30;
/** A side of up to this many nodes is ranked whole, since that costs no more than a turn does anyway. */
export const FEW_NODES = 32;
/** Only this many candidates are remembered, so that sorting them stays cheap. */
export const MOST_CANDIDATES = 1000;

// Starts

/** A lead's sign counts beyond this share of the cost of naming one node, as a member of a block costs less to name. */
export const LEAD_PRICE = 0.6;
/** Up to this many observations may well be one ordinary cell, which is no sign of a block. */
export const ONE_CELL = 1.5;
/** A start takes at most this many neighbours from one node, so that a hub does not make it the whole table. */
export const FIRST_MEMBERS = 200;
/** In a turn, a start grows to at most this many times its members, lest it jump to the large block beside it. */
export const GROWTH = 3;
/** A broad start takes this many turns without any cost of naming, by when it has a direction. */
export const FREE_TURNS = 6;
/** Steps of Lanczos' method towards the main axis. Fewer leave sparse graphs badly cut. */
export const LANCZOS_STEPS = 20;

// Splitting

/** A division is beyond doubt if its evidence is this many times the cost of naming it. */
export const CLEAR = 2;
/** Such a division makes two blocks if the cells between them hold less than this share of what the one predicts. */
export const APART = 2 / 3;
/** A block with this many times the lift of a larger one is a finding of its own, which the larger must not swallow. */
export const DENSER = 2;
/** It counts as swallowed if the larger holds this share of its weight. */
export const SWALLOWED = 0.2;
/** A large table is not divided again once a part falls off that is this many times smaller than the rest. */
export const CRUMB = 100;
/** A block is divided only on the ways where it has less than this share, or it would be cut by every tie among the others. */
export const NARROW = 0.9;
/** With more sides than this, a block leaves whole each one that adds less than the next share to its score. */
export const WIDE = 3;
export const TRIFLE = 0.02;

// What a cell is worth

/** With fewer thin cells than this, a table cannot show how its links bunch. */
export const ENOUGH_CELLS = 50;
/** Cells are thin if at most this share of those like them have a link; or the next, where that gives too few. */
export const THIN_FILL = 0.25;
export const FULLEST_FILL = 0.9;
/** A cell is never thin if it expects this many times the lower quartile of the totals, which is about one burst. */
export const THICK = 4;
/** Blocks put some repeats into thin cells too, so this much of the spread is not taken for bursts. */
export const OWN_SPREAD = 0.3;
/** Links are said to come in bursts if an observation is this many of them. */
export const BUNCHED = 1.25;
/** Up to this lift, the unit allows well enough for bursts of uneven size. */
export const MILD_LIFT = 2;
/** The discount beyond that passes over so many of the largest thin cells, which may well be a real block's own. */
export const OWN_BURSTS = 10;
/** Independent links hardly ever give a cell this many times a typical cell and its own expectation together. */
export const BURST = 8;
/** In measuring how much damping takes from the thin cells, none counts as more than this many typical ones. */
export const LARGEST_BURST = 100;
/** Large cells may be real if this share of the thin ones have a single link, and the large hold less than the next share. */
export const SINGLES = 0.4;
export const EXCEPTIONS = 0.2;
/** The spread is then measured as if no thin cell had more than this many links. */
export const ORDINARY = 4;
/** Large cells may be tallies of events if this share of all cells hold just one, ... */
export const FEWEST_SINGLES = 0.02;
/** ... and the sizes of a node's cells go together by this many standard deviations. Random bursts stay below 3. */
export const TALLY_SIGN = 3.5;
/** That test first fits the number of bursts in each cell, which settles slowly where a node has nearly all its cells. */
export const TALLY_ROUNDS = 20;
/** Tallies count in full if no block scores this much once they are damped. Contacts, which are bursts too, score far more. */
export const FAINT = 20;
/** Links cannot repeat if they do so less than this share as often as by chance. That matters if chance would repeat the next share. */
export const FEW_REPEATS = 0.1;
export const CROWDED = 0.02;
/** Each round allows for more of the crowding. It need not settle, since a node may be linked to all others. */
export const CROWDING_ROUNDS = 4;
/** With this many links for each cell, the weights were not summed beforehand. */
export const SHARED_CELLS = 1.1;
/** They are then damped link by link, if one is this many times the typical. Counts of teams or baskets stay below that. */
export const HUGE_WEIGHT = 64;

// Hotspots

/** A rule's merit falls by e to this power for each of its tests, and to the next for each doubling of a list of members. */
export const TEST_PENALTY = 0.15;
export const MEMBER_PENALTY = 0.35;
/** Each round of a search for hotspots gives this share of a first round's work to each kind of start. */
export const RULE_WORK = 1 / 2;
/** A selection that has more than this share of what is expected is no hotspot: the finding is then the rest. */
export const LARGEST_SHARE = 0.9;
/** Among alike links, the largest few count for at most this many standard deviations above the mean. */
export const OUTLIER = 4;
/** In a table of fewer links than this, a hotspot can swell the spread so much that it hides itself. */
export const FEW_LINKS = 200;
/** The rule is chosen as if the scatter were this share of what it is there, since the hotspot is still part of it. */
export const BOLD_UNIT = 0.05;
/** Without a baseline, a hotspot of a column of numbers needs this many links. */
export const FEWEST_LINKS = 3;
/** Each round climbs from this many of the pairs of nodes that depart most, which may not show on either way alone. */
export const PAIR_STARTS = 8;
/** Where the spread is read from the table, this many hotspots may wait for a later one that was swelling it. */
export const LOOK_AHEAD = 2;
/** One way all but gives the outcome away if it explains this share of its variation among the links. */
export const GIVEAWAY = 0.5;
