"""SQWRL, the query language of Protégé's rule tab."""
