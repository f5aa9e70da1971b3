"""Design aids: yardsticks, throughput, what to change, and racks that would fit."""
