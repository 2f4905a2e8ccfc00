use super::*;

fn with_blocks(blocks: &str, entities: &str) -> Sketch {
    opened(drawing("", blocks, entities)).0
}

#[test]
fn nested_blocks_are_scaled_turned_and_mirrored_about_their_base() {
    let blocks = format!(
        "0 BLOCK|2 Inner|10 1|20 0|{LINE}|0 ENDBLK|{}",
        block("Outer", "0 INSERT|2 INNER|10 5|20 0|50 90|41 2")
    );
    let sketch = with_blocks(&blocks, "0 INSERT|2 Outer|10 100|20 0|41 -1|42 3");
    assert_eq!(points(&sketch.curves[0]), [[95.0, -6.0], [95.0, 0.0]]);
}

#[test]
fn an_array_steps_along_its_turned_axes_with_its_attributes() {
    let attributes = "0 ATTRIB|2 N|1 P1|40 1|70 0|0 ATTRIB|2 M|1 hidden|40 1|70 1|0 SEQEND";
    let contents = format!("{LINE}|0 ATTDEF|2 N|1 template|40 1|70 0");
    let sketch =
        with_blocks(&block("B", &contents), &format!("0 INSERT|2 B|41 2|50 90|70 2|71 2|44 10|45 30|{attributes}"));
    let starts = Vec::from_iter(sketch.curves.iter().map(|curve| points(curve)[0]));
    assert_eq!((starts, words(&sketch)), (vec![[0.0, 0.0], [0.0, 10.0], [-30.0, 0.0], [-30.0, 10.0]], vec!["P1"; 4]));
}

#[test]
fn layer_zero_and_by_block_take_the_inserts_pen() {
    let layers = "0 LAYER|2 Pilares|62 3|6 Hidden|0 LAYER|2 Eixos|62 5";
    let contents = format!("{LINE}|8 0|{LINE}|8 EIXOS|62 0|6 ByBlock|{LINE}|8 Eixos|420 16711680");
    let sketch = opened(drawing(layers, &block("B", &contents), "0 INSERT|2 B|8 Pilares|62 2|6 Dashed")).0;
    let pens =
        sketch.curves.iter().map(|curve| &sketch.pens[curve.pen]).map(|pen| (&*pen.layer, pen.colour, &*pen.line_type));
    assert_eq!(Vec::from_iter(pens), [("Pilares", 3, "HIDDEN"), ("Eixos", 2, "DASHED"), ("Eixos", 1, "CONTINUOUS")]);
}

#[test]
fn what_is_hidden_is_left_out_with_a_note() {
    let layers = "0 LAYER|2 Frozen|70 1|62 1|0 LAYER|2 Off|70 0|62 -1";
    let entities = format!("{LINE}|8 Frozen|{LINE}|8 Off|{LINE}|60 1|0 INSERT|2 B|8 Frozen|0 INSERT|2 B|8 Off");
    let (sketch, codes) = opened(drawing(layers, &block("B", &format!("{LINE}|8 0|{LINE}|8 Shown")), &entities));
    assert_eq!(Vec::from_iter(sketch.curves.iter().map(|curve| &*sketch.pens[curve.pen].layer)), ["Shown"]);
    assert_eq!(codes, ["drawing-layers-hidden", "drawing-entities-invisible"]);
}

#[test]
fn missing_references_blocks_and_unread_entities_are_named() {
    let file = drawing("", r"0 BLOCK|2 ARQ|70 4|1 ..\arq.dwg|0 ENDBLK", "0 INSERT|2 ARQ|0 INSERT|2 Lost|0 AEC_WALL");
    let named =
        Vec::from_iter(read_bytes(file.into()).unwrap().1.into_iter().map(|it| (it.code, it.values[0].1.clone())));
    let expected = [
        ("drawing-entities-unread", "AEC_WALL (1)"),
        ("drawing-xref-missing", r"..\arq.dwg"),
        ("drawing-block-undefined", "Lost"),
    ];
    assert_eq!(named, expected.map(|(code, name)| (code, vec![name].into())));
}

#[test]
fn a_clipped_block_is_read_whole_with_a_warning() {
    let file = section("ENTITIES", LINE) + &section("OBJECTS", "0 SPATIAL_FILTER");
    assert_eq!(opened(file).1, ["drawing-clips-ignored"]);
}

#[test]
fn a_table_shows_the_texts_of_its_block() {
    let table = "0 ACAD_TABLE|100 AcDbBlockReference|2 *T1|10 50|20 60|30 0|100 AcDbTable|11 1|21 0|31 0";
    let sketch = with_blocks(&block("*T1", "0 MTEXT|10 5|20 -5|40 1|71 5|1 Nome"), table);
    assert_eq!((words(&sketch), rounded(sketch.texts[0].centre)), (vec!["Nome"], [55.0, 55.0]));
}

#[test]
fn paper_space_is_read_only_when_model_space_holds_no_drawing() {
    let [paper, model] = [format!("{LINE}|67 1|").repeat(30), format!("{LINE}|").repeat(10)];
    let (sketch, codes) = opened(drawing("", "", &paper));
    assert_eq!((sketch.curves.len(), codes), (30, vec!["drawing-in-paper-space"]));
    assert_eq!(sketch_of(&(paper + &model)).curves.len(), 10);
}

#[test]
fn entities_that_share_a_handle_are_all_read() {
    let sketch = sketch_of(&format!("{LINE}|5 A0|0 LINE|5 A0|10 0|20 0|11 2|21 0"));
    assert_eq!(Vec::from_iter(sketch.curves.iter().map(|curve| curve.points[1].x)), [1.0, 2.0]);
}

#[test]
fn blocks_without_bound_are_refused() {
    let chain = |levels: usize, copies: usize| {
        let link = |level: usize| block(&format!("B{level}"), &format!("0 INSERT|2 B{}|", level + 1).repeat(copies));
        drawing("", &((0..levels).map(link).collect::<String>() + &block(&format!("B{levels}"), LINE)), "0 INSERT|2 B0")
    };
    assert_eq!(opened(chain(limits::DEEPEST_BLOCK - 1, 1)).0.curves.len(), 1);
    assert_eq!(refusal(chain(limits::DEEPEST_BLOCK, 1)), "drawing-blocks-too-deep");
    assert_eq!(refusal(chain(20, 10)), "drawing-expands-too-far");
    let array = "0 INSERT|2 B|70 32000|71 32000|44 1|45 1";
    assert_eq!(refusal(drawing("", &block("B", ""), array)), "drawing-expands-too-far");
    let circular = block("A", "0 INSERT|2 B") + &block("B", "0 INSERT|2 a");
    assert_eq!(refusal(drawing("", &circular, "0 INSERT|2 A")), "drawing-block-in-itself");
}
