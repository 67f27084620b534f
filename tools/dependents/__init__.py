"""The modules of tools/check-dependents."""
