"""The project's own study: runs experiments/study/, and makes results/ and the tables in docs/study.md.

It is not installed, and uses private parts of nukc_analysis.
"""
