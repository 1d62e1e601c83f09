import pytest

from escapement.errors import EscapementError
from escapement.ingest.options import ReadOptions
from escapement.ingest.readers.genotypes import read


def calls(text):
    return read(text.encode(), "lab.csv", ReadOptions())["genotype"].to_list()


@pytest.mark.parametrize(
    "headers",
    ["A,A.1,B,B.1", "A,A,B,B", "A,,B,", "A_1,A_2,B_1,B_2", "A.a,A.b,B.a,B.b", "A,A_1,B-A1,B-A2"],
)
def test_the_usual_ways_to_head_a_locus(headers):
    assert calls(f"indiv,{headers}\nf1,1,2,c,T") == ["A=1/2;B=C/T"]


def test_a_missing_call_is_skipped_and_a_haploid_one_kept():
    text = "indiv,A,A.1,B,B.1\nf1,NA,NA,3,\nf2,0,0,02,3.0\nf3,,,-9,-9"
    assert calls(text) == ["B=3", "B=2/3", ""]


def test_zero_is_an_allele_where_alleles_are_zero_and_one():
    assert calls("indiv,A,A.1\nf1,0,0\nf2,0,1") == ["A=0/0", "A=0/1"]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("indiv,A,B\nf1,1,2", "no two neighbouring columns"),
        ("indiv,A,A.1\nf1,1/2,1", 'row 2, column "A"'),
        ("indiv,A,A.1,A,A.1\nf1,1,1,1,1", "used twice"),
        ("indiv,A,A.1\nf1,1,1,2", "wrong loci"),
        ("indiv,A,A.1", "no fish"),
    ],
)
def test_a_file_that_cannot_be_read_safely_is_refused(text, message):
    with pytest.raises(EscapementError, match=message):
        calls(text)


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ("mixture,,catch,f1,1,1", "--set year"),
        ("reference,,creek,f1,1,1", "no reporting group"),
        ("reference,north,creek,f1,1,1\nreference,south,creek,f2,1,1", "several reporting groups"),
        ("reference,north,creek,f1,1,1\nreference,north,creek,f1,1,2", "more than one fish"),
    ],
)
def test_the_guard(office, rows, message):
    with pytest.raises(EscapementError, match=message):
        office.load("genotypes", f"sample_type,repunit,collection,indiv,A,A.1\n{rows}", stock="s")
