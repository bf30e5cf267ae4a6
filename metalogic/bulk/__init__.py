"""The compiled rules, run a set at a time on DuckDB or Spark. The default engine imports none of this."""
