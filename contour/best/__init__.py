"""Beyond the best ω: the best layout, its proof, and the best class boundaries."""
