"""The rules: values, the desk's use cases, offline policy, and the ports they need."""
