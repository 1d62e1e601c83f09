"""What the Python models call. A fit takes one group's frames to an estimator and gives rows."""
