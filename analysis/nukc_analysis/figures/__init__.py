"""The figures. Each function returns a Chart, or None where the runs give it nothing to show."""
