export {network, type NetworkOptions} from "./network/build.js";
export type {NodesLike} from "./network/build-nodes.js";
export {components, type Components, type ComponentsOptions} from "./network/components.js";
export type {Id} from "./table/ids.js";
export type {Info, Modes, Network, NetworkOrCore} from "./network/network.js";
export type {Progress, RunOptions} from "./base/progress.js";
export type {Selection} from "./network/selection.js";
export type {TableLike} from "./table/source.js";

export {bin, type BinOptions} from "./reshape/bin.js";
export {distinct} from "./reshape/distinct.js";
export {dropIsolated} from "./reshape/drop-isolated.js";
export {filterLinks} from "./reshape/filter-links.js";
export {flatten, type FlattenOptions} from "./reshape/flatten.js";
export {normalize, type NormalizeOptions} from "./reshape/normalize.js";
export {addLift, type LiftOptions} from "./reshape/add-lift.js";
export {addReverse} from "./reshape/add-reverse.js";
export {transform, type TransformOptions} from "./reshape/transform.js";
export {type JoinOptions, joinWays} from "./reshape/join-ways.js";
export {recode} from "./reshape/recode.js";
export {reorderWays} from "./reshape/reorder-ways.js";

export {aggregate, type AggregateOptions} from "./properties/aggregate.js";
export type {Condition} from "./properties/condition.js";
export type {Conditions} from "./properties/conditions.js";
export {contribution, type ContributionOptions} from "./properties/contribution.js";
export {custom, type CustomOptions} from "./properties/custom.js";
export {degree} from "./properties/degree.js";
export {diversity, type DiversityOptions} from "./properties/diversity.js";
export {maxWeight} from "./properties/max-weight.js";
export type {Property} from "./properties/property.js";
export {share} from "./properties/share.js";
export {values} from "./properties/values.js";
export {weightedDegree} from "./properties/weighted-degree.js";

export type {Core} from "./cores/core.js";
export {core} from "./search/core.js";
export {decompose, type Decomposition} from "./cores/decompose.js";
export type {Shares} from "./cores/shares.js";

export type {Block} from "./search/block.js";
export {densest, type DensestOptions} from "./search/densest.js";
export {stairs, type Stairs} from "./search/stairs.js";
export {type KeepOptions, tightest, type TightestOptions} from "./search/tightest.js";
export type {Blocks} from "./search/blocks.js";
export {hotspots, type Hotspots, type HotspotsOptions} from "./hotspots/hotspots.js";
export {describe, type DescribeOptions, type Description} from "./describe/describe.js";
export type {Hotspot} from "./hotspots/hotspot.js";
export {surprising, type SurprisingOptions} from "./surprising/surprising.js";

export {chance} from "./analyses/chance/chance.js";
export type {ChanceOptions} from "./chance/options.js";
export {shuffle, type ShuffleOptions} from "./chance/shuffle.js";
export type {Chance} from "./chance/result.js";

export type {TimelineOptions} from "./timeline/compute.js";
export {timeline, type Timeline} from "./timeline/timeline.js";

export type {Orders} from "./order/axes.js";
export {blocks, type BlocksOptions} from "./order/blocks.js";
export {cluster, type Clustering, type ClusterOptions, type MatrixClusterOptions} from "./order/cluster.js";
export type {Matrix} from "./order/matrix.js";
export {ordering, type Ordering} from "./order/ordering.js";
export {projection, type ProjectionOptions} from "./order/projection.js";
export {similarity, type SimilarityOptions} from "./order/similarity.js";

export {dataset, type DatasetName} from "./formats/datasets.js";
export type {Loadable} from "./formats/input/open.js";
export {load, type LoadOptions, loadTable} from "./formats/load.js";
export {save, type SaveOptions} from "./formats/save.js";

export {type PlotChanceOptions, plotChance} from "./plot/chance.js";
export {plotBlocks, type PlotBlocksOptions} from "./plot/blocks/blocks.js";
export type {Chart} from "./plot/chart.js";
export {dendrogramMarks, type DendrogramOptions, plotDendrogram} from "./plot/dendrogram.js";
export {distributionMarks, type DistributionOptions, plotDistribution} from "./plot/distribution.js";
export {explorer, type ExplorerOptions} from "./plot/explorer/explorer.js";
export {graphMarks, type GraphOptions, plotGraph} from "./plot/graph.js";
export {plotHotspots} from "./plot/hotspots/hotspots.js";
export {levelsMarks, plotLevels} from "./plot/levels.js";
export {matrixMarks, type MatrixOptions, plotMatrix} from "./plot/matrix.js";
export {type CornerRow, plotStairs, stairsMarks, type StairsOptions} from "./plot/stairs/stairs.js";
export {plotTimeline, type PlotTimelineOptions} from "./plot/timeline/timeline.js";
export {toSVG} from "./plot/to-svg.js";

export type {SceneOptions} from "./scene/layout.js";
export {toHTML, view3D, type ViewOptions} from "./scene/view.js";
export {toX3D} from "./scene/x3d.js";

export {workbench, type WorkbenchOptions} from "./workbench/workbench.js";

export {show, type ShowOptions} from "./display/show.js";
