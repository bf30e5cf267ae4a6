"""What has been loaded, document by document."""
