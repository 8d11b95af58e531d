"""Files in and out. Each module is imported when its format is first needed."""
