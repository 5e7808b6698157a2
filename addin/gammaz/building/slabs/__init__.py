"""Slabs: their outlines, their supports, and how they carry load."""
