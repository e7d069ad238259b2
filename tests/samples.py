"""Seeded sequences for tests and benchmarks."""

import random

# Human haemoglobin alpha and beta.
GLOBIN_ALPHA = (
    "MVLSPADKTNVKAAWGKVGAHAGEYGAEALERMFLSFPTTKTYFPHFDLSHGSAQVKGHGKKVADALTNAVAHVDDMPNALSALSDLHAHK"
    "LRVDPVNFKLLSHCLLVTLAAHLPAEFTPAVHASLDKFLASVSTVLTSKYR"
)
GLOBIN_BETA = (
    "MVHLTPEEKSAVTALWGKVNVDEVGGEALGRLLVVYPWTQRFFESFGDLSTPDAVMGNPKVKAHGKKVLGAFSDGLAHLDNLKGTFATLSE"
    "LHCDKLHVDPENFRLLGNVLVCVLAHHFGKEFTPPVQAAYQKVVAGVANALAHKYH"
)
AMINO_ACIDS = "ACDEFGHIKLMNPQRSTVWY"
TWO_REGIONS = "GCATTTAGCCGATCTCTGGACGT", "GCATTAGCCGATCTGGACGT"  # 3 x 4 ties under blastn


def random_sequence(generator, length, alphabet="ACGT"):
    return "".join(generator.choices(alphabet, k=length))


def mutate(generator, sequence, rate, alphabet="ACGT"):
    """Change `rate` of the letters: half by substitution, half by indels of 1 to 3 letters."""
    pieces, done = [], 0
    for place in sorted(generator.sample(range(len(sequence)), round(rate * len(sequence)))):
        pieces.append(sequence[done:place])
        done = max(done, place)
        kind, length = generator.random(), generator.randint(1, 3)
        if kind < 0.5:
            pieces.append(generator.choice(alphabet.replace(sequence[place], "")))
            done += 1
        elif kind < 0.75:
            pieces.append(random_sequence(generator, length, alphabet))
        else:
            done += length
    return "".join([*pieces, sequence[done:]])


def related_pair(length, rate, seed=0, alphabet="ACGT"):
    generator = random.Random(seed)
    a = random_sequence(generator, length, alphabet)
    return a, mutate(generator, a, rate, alphabet)


def unrelated_pair(length, seed=0):
    generator = random.Random(seed)
    bases = b"ACGT" * 64
    return tuple(generator.randbytes(length).translate(bases).decode() for _ in "ab")
