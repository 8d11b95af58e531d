"""For teachers and students: answer keys, plots, exercises and marking."""
