/** Settings by name. */
export type Settings = Readonly<Record<string, string>>;

/** What the SQL and the reader of its answers take for granted. A read-only user who has other values is refused. */
const NEEDED: Settings = {
  skip_unavailable_shards: "0",
  distributed_group_by_no_merge: "0",
  offset: "0",
  extremes: "0",
  empty_result_for_aggregation_by_empty_set: "0",
  aggregate_functions_null_for_empty: "0",
  describe_include_subcolumns: "0",
  describe_include_virtual_columns: "0",
  describe_compact_output: "0",
  format_tsv_null_representation: "\\N",
  output_format_tsv_crlf_end_of_line: "0",
  output_format_float_precision: "0"
};

/** A read-only user can do without these. An answer that was cut or is stale fails its count. */
const WANTED: Settings = {
  limit: "0",
  use_query_cache: "0",
  wait_for_async_insert: "1",
  precise_float_parsing: "1",
  // A shard whose replica lags would look for our sets in its own tables, when a test is pushed into a view.
  allow_push_predicate_ast_for_distributed_subqueries: "0",
  // The tables that we make inherit types such as LowCardinality(UInt32).
  allow_suspicious_low_cardinality_types: "1"
};

const NAMES = ["readonly", ...Object.keys({...NEEDED, ...WANTED})].map((name) => `'${name}'`).join(", ");

/** A server refuses a setting that it does not know, so it is asked first. One row gets past any `limit`. */
export const PROFILE_QUERY = `SELECT arrayStringConcat(groupArray(concat(name, '=', value)), ' ') FROM system.settings WHERE name IN (${NAMES}) OR name LIKE '%overflow_mode%' FORMAT TabSeparatedRaw`;

export function parseProfile(answer: string): Settings {
  const pairs = answer.split(/\r?\n/)[0].matchAll(/(\w+)=(\S*)/g);
  return Object.fromEntries(Array.from(pairs, ([, name, value]) => [name, value]));
}

/**
 * The settings to send with each statement. Those that are right already go too, since other shards have profiles of
 * their own; but not for a user who may set none.
 */
export function overridesFor(profile: Settings): Settings {
  const modes = Object.keys(profile).filter((name) => name.includes("overflow_mode"));
  const needed = Object.entries(NEEDED).concat(modes.map((name) => [name, "throw"]));
  const sent =
    profile.readonly === "1"
      ? needed.filter(([name, value]) => profile[name] !== value)
      : needed.concat(Object.entries(WANTED));
  return Object.fromEntries(sent.filter(([name]) => name in profile));
}
