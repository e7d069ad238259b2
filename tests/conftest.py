import os

from hypothesis import HealthCheck, settings

# Seeded and quick by default. HYPOTHESIS_PROFILE=deep searches further, from a new seed each time.
usual = {"deadline": None, "database": None, "suppress_health_check": list(HealthCheck)}
settings.register_profile("quick", derandomize=True, max_examples=200, **usual)
settings.register_profile("deep", derandomize=False, max_examples=4000, **usual)
settings.load_profile(os.environ.get("HYPOTHESIS_PROFILE", "quick"))
