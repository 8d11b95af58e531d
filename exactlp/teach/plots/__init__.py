"""Pictures of problems in two variables."""
