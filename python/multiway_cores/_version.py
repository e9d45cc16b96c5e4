# The npm package has the same version, and each needs the other's.
__version__ = "0.3.0"
