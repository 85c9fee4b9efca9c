"""The database: tables, connections, the unit of work, migrations and backups."""
