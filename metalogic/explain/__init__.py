"""Why an answer holds, and why one is missing."""
