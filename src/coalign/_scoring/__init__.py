"""What a column is worth: `Scoring`, matrices, presets and exact integers."""
