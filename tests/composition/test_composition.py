from math import sqrt

from pytest import approx

from harness import scenario


@scenario
def compositions(office):
    office.settings("two-sizes", size_classes={"small": 0, "large": 660})
    office.load(
        "estimates",
        """
        stock,year,size_class,age,sex,estimate,se
        two-sizes,2000,small,,,1000,100
        two-sizes,2000,large,,,3000,200
        two-sizes,2001,small,,,1000,100
        two-sizes,2001,large,,,3000,200
        two-sizes,2002,large,,,3000,200
        by-age,2000,,1.2,F,10,
        by-age,2000,,1.2,M,30,
        by-age,2000,,1.2,,40,
        by-age,2000,,1.3,F,60,
        published-ages,2000,,,,500,0
        """,
        quantity="escapement",
    )
    office.load(
        "asl",
        """
        year,length,age,n_fish
        2000,500,1.2,40
        2000,659,1.3,10
        2000,660,1.2,10
        2000,800,1.3,90
        2001,800,1.3,50
        2002,500,1.1,50
        2002,800,1.3,50
        """,
        stock="two-sizes",
    )
    office.load(
        "compositions",
        "age,proportion,sample_size\n4,0.2,101\n5,0.8,101",
        stock="published-ages",
        year=2000,
    )


def test_size_classes_are_weighted_by_their_escapement(warehouse):
    age = warehouse.one("age_composition", "two-sizes", year=2000, age="1.2")
    small, large = 0.8 * 0.2 / 49, 0.1 * 0.9 / 99
    goodman = small * (1000**2 - 100**2) + 80**2 + large * (3000**2 - 200**2) + 20**2
    delta = small * 1000**2 + large * 3000**2 + (100 * 0.525) ** 2 + (200 * 0.175) ** 2
    assert (age["n_fish"], age["proportion"]) == approx((1100, 0.275))
    assert (age["n_fish_se"], age["se"]) == approx((sqrt(goodman), sqrt(delta) / 4000))


def test_an_unsampled_size_class_does_not_take_anothers_ages(warehouse):
    assert warehouse.rows("age_composition", "two-sizes", year=2001).is_empty()


def test_fish_of_a_class_that_was_not_estimated_are_left_out(warehouse):
    assert warehouse.by("age", "n_fish", "age_composition", "two-sizes", year=2002) == {"1.3": 3000}


def test_a_subtotal_by_age_is_not_added_to_its_sexes(warehouse):
    assert warehouse.one("escapement", "by-age")["escapement"] == 100
    assert warehouse.by("age", "n_fish", "age_composition", "by-age") == {"1.2": 40, "1.3": 60}
    assert warehouse.one("age_sex_composition", "by-age", sex="M")["n_fish"] == approx(30)


def test_published_proportions_take_their_error_from_the_sample_size(warehouse):
    age = warehouse.one("age_composition", "published-ages", age="4")
    assert (age["total_age"], age["n_fish"], age["se"]) == approx((4, 100, 0.04))
