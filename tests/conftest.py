import os

from hypothesis import HealthCheck, settings

# Seeded, so that a failure repeats. GRAM_EXAMPLES=5000 searches further, at random.
_deep = os.environ.get("GRAM_EXAMPLES")
settings.register_profile(
    "gram",
    max_examples=int(_deep or 150),
    derandomize=not _deep,
    deadline=None,
    database=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("gram")
