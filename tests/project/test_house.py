"""A house by its picture and its panels by count, with what stands near."""

import numpy as np
import pytest

import solarcore as sc
from solarcore import Project, tables
from solarui.exports.summary import summary
from solarui.phrases import rounded
from solarui.views import answer, scene, system

HERE = {"lat": 52.2, "lon": 0.12}
GABLE = Project(**HERE, roof_shape="gable", tilt=35, azimuth=180, house_length=10, house_depth=8)
TREE = ["tree", -3, -9, 7, 7, 12]


def test_a_gable_holds_what_a_tape_measure_says():
    # 9.4 m by 4.28 m within the margins: 8 by 2 upright, or 5 by 3 on their sides.
    faces = tables.roof_faces(GABLE)
    assert faces.to_dict("list") == {"azimuth": [180, 0], "holds": [16, 16], "count": [16, 0]}
    assert GABLE.system.kw == pytest.approx(16 * 0.44)
    same = Project(**HERE, faces=[[35, 180, 7.04]])
    assert GABLE.year.kwh == pytest.approx(same.year.kwh)


@pytest.mark.parametrize("seed", range(9))
def test_every_panel_lies_on_the_roof_and_none_on_another(seed):
    random = np.random.default_rng(seed)
    length, depth = random.uniform(7, 15, 2)
    project = Project(
        **HERE,
        roof_shape=["gable", "hipped", "lean-to"][seed % 3],
        tilt=random.uniform(5, 55),
        azimuth=random.uniform(0, 360),
        house_length=length,
        house_depth=depth,
        panel_count=1000,
    )
    corners = np.array(tables.scene_plan(project).panels["corners"].tolist())
    house = project._question.roof.house
    roof = house.height_at(corners[..., 0], corners[..., 1])
    assert roof == pytest.approx(corners[..., 2], abs=1e-3)
    middles = corners.mean(axis=1)
    apart = np.linalg.norm(middles[:, None] - middles, axis=2) + 9 * np.eye(len(middles))
    assert apart.min() > 1.12
    assert f"room for {len(middles)} panels, not 1000" in project.warnings[0]


def test_a_count_fills_the_sunniest_face_first_and_no_face_beyond_its_room():
    project = GABLE.changed(azimuth=20, panel_count=20, panel_watts="400 W")
    assert tables.roof_faces(project)["count"].tolist() == [4, 16]
    assert project.system.kw == pytest.approx(8)
    assert "Lay 16 panels on the south face and 4 on the north" in answer.explanation(project)
    own = project.changed(face_counts=[30, 2])
    assert tables.roof_faces(own)["count"].tolist() == [16, 2]
    assert "The north face has room for 16 panels, not 30" in own.warnings[0]
    assert not any("All on" in label for label in own.advice.alternatives["label"])


def test_a_few_panels_go_to_the_end_that_is_away_from_a_tree():
    project = GABLE.changed(objects=[TREE], panel_count=4)
    assert min(each[:, 0].mean() for each in tables.scene_plan(project).panels["corners"]) > 0


def test_no_panel_goes_where_a_chimney_stands_and_it_turns_with_the_house():
    project = GABLE.changed(objects=[["chimney", 0.5, 2.8, 0.6, 0.6, 1.2]])
    assert tables.roof_faces(project)["holds"].tolist() == [12, 16]
    assert tables.scene_plan(project).objects[0].mean(axis=0) == pytest.approx([0.5, -2.8])
    west = project.aimed(azimuth=270)
    assert tables.scene_plan(west).objects[0].mean(axis=0) == pytest.approx([-2.8, -0.5])
    assert west.object_moved(0, -1, 2).settings["objects"][0][1:3] == (-2, 1)


def test_a_tree_that_drives_panels_to_the_north_face_costs_what_that_loses():
    clear = GABLE.changed(panel_count=12)
    shaded = clear.changed(objects=[["tree", 0, -7, 11, 11, 16]])
    assert tables.roof_faces(shaded)["count"][1] > 0
    cost = tables.object_costs(shaded)["kwh"].item()
    assert cost == pytest.approx(clear.year.kwh - shaded.year.kwh)
    unshaded = tables.against_ideal(shaded)["unshaded_share"]
    assert unshaded == pytest.approx(tables.against_ideal(clear)["share"])
    assert "poor light" in answer.explanation(shaded)
    assert shaded.warnings == () and shaded.questions == []


def test_a_chimney_beside_the_house_is_doubted():
    assert "beside the house" in GABLE.changed(objects=[["chimney", 8, 0, 1, 1, 1]]).warnings[0]


def test_rows_on_the_ground_lose_to_a_fence_and_need_no_ballast():
    rows = Project(**HERE, mount="rack", row_pitch=4, tilt=30, azimuth=180, row_mismatch=True)
    fenced = rows.changed(height=0.5, objects=[["fence", 0, -1.5, 30, 0.1, 1.8]])
    assert (rows.stands_on, fenced.stands_on) == ("flat roof", "ground")
    advice = system.advice(fenced)
    assert "higher gives" in advice.finding and "ballast" not in " ".join(advice.advice)
    assert tables.spacings(fenced).equals(tables.spacings(rows))


def test_a_house_turns_as_a_whole_when_its_back_has_the_panels():
    north = GABLE.changed(azimuth=0)
    assert north.aimed(azimuth=200).settings["azimuth"] == 20


def test_the_figures_are_those_of_the_same_scene_by_script():
    project = GABLE.changed(objects=[TREE, sc.Block(12, 0, 4, 9, 11)], face_counts=[16, 0])
    # The lower edge is 0.3 m up the slope from eaves that are 4 m south and 5 m high.
    at = (0, -4 + 0.3 * np.cos(np.radians(35)), 5 + 0.3 * np.sin(np.radians(35)))
    panels = sc.Panels(7.04, 35, 180, "roof", size=(9.04, 3.5), at=at)
    tree, block = sc.Tree(-3, -9, 12, 7), sc.Block(12, 0, 4, 9, 11)
    both, no_tree, no_block, neither = (
        sc.simulate(project.climate, panels, objects=objects).kwh
        for objects in ([tree, block], [block], [tree], [])
    )
    assert project.year.kwh == pytest.approx(both, rel=1e-4)
    costs = tables.object_costs(project)
    assert costs["kwh"].tolist() == pytest.approx([no_tree - both, no_block - both], abs=0.5)
    assert scene.objects_cost(project).startswith(
        f"Near shade costs {1 - both / neither:.0%} of the electricity, or "
        f"{rounded(neither - both)} kWh a year: {rounded(no_tree - both)} from the tree and "
        f"{rounded(no_block - both)} from the neigh"
    )
    by_panel = tables.scene_plan(project).panels["loss"]
    assert by_panel.mean() == pytest.approx(1 - both / neither, abs=0.01)
    assert (by_panel >= 0.3).sum() == 1
    assert "1 panel loses 30% or more" in scene.objects_cost(project)
    assert tables.against_ideal(project)["share"] == pytest.approx(
        both / neither * tables.against_ideal(GABLE)["share"], rel=1e-3
    )


def test_a_shadow_at_noon_is_as_long_as_the_sun_is_low():
    post = ["neighbour", 0, -40, 2, 2, 6]
    shadows = tables.shadows(GABLE.changed(objects=[post], utc_offset=0), 355, 12)
    assert shadows.attrs["elevation"] == pytest.approx(90 - 52.2 - 23.45, abs=0.1)
    shaded = shadows.index[shadows.max(axis=1) > 0]
    assert shaded.max() == pytest.approx(-39 + 6 / np.tan(np.radians(14.35)), abs=0.5)
    assert tables.shadows(GABLE, 355, 22).empty


def test_an_overhang_shades_an_upright_panel_and_the_advice_leans_it_out():
    wall = Project(**HERE, mount="wall", azimuth=200, kw=0.44)
    under = wall.with_object("overhang")
    assert 0.35 < 1 - under.aimed(tilt=90).year.kwh / wall.aimed(tilt=90).year.kwh < 0.55
    assert under.answer.tilt > wall.answer.tilt + 5
    assert under.object_changed(0, y=1).year.kwh > 0.99 * wall.year.kwh
    on_the_ground = under.mounted("rack")
    assert not scene.has_objects(on_the_ground)
    assert ("objects",) in [remark.settings for remark in on_the_ground.answer.not_counted]


@pytest.mark.parametrize("mount", ["gable", "roof", "wall", "rack", "east-west"])
def test_every_object_finds_room_on_every_mount_and_is_kept(mount):
    project = Project(**HERE).mounted(mount)
    for kind in project.object_kinds:
        project = project.with_object(kind)
    assert project.year.kwh < Project(**HERE).mounted(mount).year.kwh
    for again in (Project.from_url(project.to_url()), sc.open_project(project.save())):
        assert again.settings == project.settings
    assert b"Your panels from above" in summary(project)
    assert project.moved_to("Lima").settings["objects"] == ()


def test_objects_move_the_answer_to_electricity_and_the_light_pages_say_so():
    project = Project(**HERE, objects=[TREE])
    assert project.is_judged_by_system
    assert "leave out the trees and buildings near the panels" in answer.scope(project)


def test_a_slope_is_a_skyline_to_one_row_and_spaces_many():
    slope = {"lat": 47.4, "lon": 8.5, "slope": "10 N", "tilt": 30}
    alone = Project(**slope)
    assert alone.best.irradiation < Project(lat=47.4, lon=8.5).best.irradiation
    assert alone.year.faces["poa"].item() == pytest.approx(
        alone.answer.yours.yearly_light.value, rel=0.005
    )
    rows = Project(**slope, row_pitch=4.8)
    assert tables.clear_spacing(rows).pitch == pytest.approx(12, abs=0.4)
    assert "leave out the slope under the rows" in answer.scope(rows)


def test_a_roof_gets_no_grade_before_its_bearing_is_given():
    for mount in ("hipped", "roof"):
        project = Project(**HERE).mounted(mount)
        assert "%" not in answer.headline(project)
        assert "gives about" in answer.headline(project.aimed(azimuth=170))


def test_not_knowing_the_pitch_matters_little_and_a_lean_tos_bearing_much():
    project = GABLE.changed(roof_shape="lean-to")
    flat = Project(**HERE, faces=[[15, 180, 4]]).year.kwh_per_kw
    assert tables.if_unknown(project, "tilt")[15] == pytest.approx(flat)
    assert scene.if_unknown(project, "tilt").startswith("The pitch matters little")
    assert "enough to find out" in scene.if_unknown(project, "azimuth")


@pytest.mark.parametrize(
    ("right", "azimuth"),
    [("60, 10.0002", 180), ("60.0001, 10", 90), ("59.9999, 10.0002", 225), ("60, 9.9998", 0)],
)
def test_a_gutters_ends_give_the_bearing(right, azimuth):
    assert tables.bearing_of_eaves("60, 10", right) == azimuth


def test_a_compass_reading_comes_back_from_the_true_bearing():
    project = Project("Seattle", roof_shape="lean-to")
    project = project.changed(azimuth=tables.true_bearing(project, 170))
    assert tables.faces(project)["compass"].item() == 170


def test_feet_reach_the_sentences_and_the_drawings():
    rows = Project(
        **HERE,
        mount="rack",
        row_pitch="15 ft 6 in",
        lengths="ft",
        objects=[["tree", 0, -30, 7, 7, 12]],
    )
    advice = system.advice(rows)
    assert "The rows are 15 ft 6 in apart" in " ".join(advice.advice)
    plan, side = (chart.data.frame for chart in advice.charts)
    assert side.set_index("Dimension")["Feet"]["Row to row"] == pytest.approx(15.5, abs=0.01)
    assert plan["Height (ft)"].min() > 3 / 0.3048
    guessed = Project(**HERE, lengths="ft").mounted("rack", in_rows=True)
    assert "rows 11 ft 6 in apart" in answer.assumptions(guessed)[0]
    assert " m " not in " ".join([*advice.notes, *answer.assumptions(rows), *answer.basis(rows)])


def test_faces_on_their_own_inverters():
    faces = {"source": "greensboro", "faces": [[40, 90, 1.8], [40, 270, 3.6]]}
    alone = [
        Project(source="greensboro", faces=[face], inverter_kw=kw).year.kwh
        for face, kw in zip(faces["faces"], (1, 2), strict=True)
    ]
    assert Project(**faces, face_inverters="1 2").year.kwh == pytest.approx(sum(alone), rel=1e-5)


@pytest.mark.parametrize(
    ("settings", "cause"),
    [
        ({"objects": [["tree", 0, -9, -6, 6, 10]]}, "width is -6 m"),
        ({"objects": [["shed", 0, -9, 6, 6, 10]]}, "kind of object"),
        ({"objects": [TREE] * 21}, "at most 20"),
        ({"objects": "[[1, 2]]"}, "objects"),
        ({"mount": "rack", "objects": [["neighbour", 0, 0, 3, 3, 5]]}, "reach into object 1"),
        ({"mount": "wall", "azimuth": 180, "height": 0.2, "objects": [TREE]}, "under the ground"),
        ({"mount": "rack", "kw": 500, "objects": [TREE]}, "at most 200"),
        ({"roof_shape": "gable", "house_depth": 1}, "No panel .* fits"),
        ({"roof_shape": "gable", "tilt": 90}, "choose a wall"),
        ({"roof_shape": "gable", "face_counts": "0 0"}, "No face has any panels"),
        ({"panel_count": 2.5}, "whole number"),
        ({"slope": "10"}, "A slope is a pair"),
    ],
)
def test_nonsense_is_refused_with_its_cause(settings, cause):
    with pytest.raises(sc.InputError, match=cause):
        _ = Project(**HERE, **settings).answer


@pytest.mark.parametrize("mount", ["rack", "wall", "east-west", "gable"])
def test_all_the_faces_panels_come_along_to_another_mount(mount):
    roof = Project(**HERE, faces=[[30, "E", 3.08], [30, "W", 2.2]])
    assert roof.mounted(mount).system.kw == pytest.approx(5.28)
