"""What every layer shares: errors, messages, settings, times, field types and roles."""
