"""The HTTP server of `metalogic serve`. Only that command imports it, since it needs the extra `serve`."""
