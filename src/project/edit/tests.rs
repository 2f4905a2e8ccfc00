use super::*;

const FILE: &str = r#"# The job.
[loads]
live = 1,5   # by the client

[[floor]]
drawing = "térreo.dxf"

# The kitchen.
[floor.slab.L2]
edges = { V2 = "fixed" } # tied
live = 2.0 # with the laundry

[[floor]]
drawing = "tipo.dxf"
"#;

fn change(key: &str, value: Option<Value>) -> Change {
    Change { key: key.split('/').map(str::to_owned).collect(), value }
}

fn after(text: &str, changes: &[Change]) -> String {
    String::from_utf8(edited("a.toml", text.as_bytes(), changes).unwrap()).unwrap()
}

#[test]
fn only_the_changed_values_differ() {
    let changes = [change("loads/live", Some(2.into())), change("floor/0/slab/L2/edges/V3", Some("both".into()))];
    let wanted = FILE.replace("1,5", "2").replace(r#""fixed" }"#, r#""fixed", V3 = "both" }"#);
    assert_eq!(after(FILE, &changes), wanted);
}

#[test]
fn a_new_entry_stays_under_its_own_floor() {
    let changes = [
        change("floor/0/beam/V 1.a/height", Some(50.into())),
        change("floor/1/slab/L2/edges/V1", Some("free".into())),
        change("floor/0/view", Some("TÉRREO \"A\"".into())),
        change("concrete/fck", Some(30.into())),
    ];
    let (before, settings) = (after(FILE, &[]).parse().unwrap(), after(FILE, &changes).parse().unwrap());
    for change in &changes {
        assert!(setting(&before, &change.key).is_none());
        let value = toml::Value::to_string(setting(&settings, &change.key).unwrap());
        assert_eq!(value, change.value.as_ref().unwrap().to_string());
    }
    assert!(setting(&settings, &change("floor/1/beam", None).key).is_none());
}

#[test]
fn setting_and_removing_a_key_leaves_no_trace() {
    let (text, key) = (FILE.replace("1,5", "1.5"), "floor/1/slab/L7/edges/V1");
    assert_eq!(after(&after(&text, &[change(key, Some("free".into()))]), &[change(key, None)]), text);
}

#[test]
fn comments_outlive_their_keys() {
    for key in ["floor/0/slab/L2/live", "floor/0/slab/L2/edges/V2", "floor/0/slab/L2"] {
        let text = after(FILE, &[change(key, None)]);
        assert!(
            ["# The kitchen.", "# tied", "# with the laundry"].iter().all(|comment| text.contains(comment)),
            "{text}"
        );
        assert!(setting(&text.parse().unwrap(), &change(key, None).key).is_none());
    }
}

#[test]
fn inline_floors_dotted_keys_and_windows_files_can_be_edited() {
    let changes = [change("floor/0/slab/L1/live", Some(3.into())), change("floor/0/slab/L2/live", Some(4.into()))];
    for text in ["floor = [{ drawing = 'a.dxf' }]\n", "\u{feff}[[floor]]\r\nslab.L1.thickness = 9\r\n"] {
        let written = after(text, &changes);
        assert_eq!(written.starts_with('\u{feff}'), text.starts_with('\u{feff}'));
        assert_eq!(written.matches('\r').count(), if text.contains('\r') { written.matches('\n').count() } else { 0 });
        let settings = written.parse().unwrap();
        assert_eq!(
            changes.each_ref().map(|one| setting(&settings, &one.key).unwrap().as_integer()),
            [Some(3), Some(4)]
        );
    }
}
