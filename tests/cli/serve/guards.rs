use serde_json::json;

use super::client::Served;
use super::{PROJECT, project};

const JSON: &str = "Content-Type: application/json";

#[test]
fn a_foreign_host_or_origin_can_neither_read_nor_edit() {
    let job = project();
    let served = Served::start(&job, &["armador.toml"]);
    let (port, own) = (served.port, served.host());
    let edit = json!({ "revision": served.revision(), "changes": [[["loads", "live"], 9]] });
    let hosts =
        ["elsewhere.example", &format!("elsewhere.example:{port}"), &format!("127.0.0.1.example:{port}"), "127.0.0.1"];
    let hosts = hosts.map(|host| format!("Host: {host}"));
    let origins = [
        "http://elsewhere.example",
        "null",
        &format!("https://127.0.0.1:{port}"),
        &format!("http://127.0.0.1:{port}0"),
    ];
    let origins = origins.map(|origin| format!("Origin: {origin}"));
    let foreign =
        hosts.iter().map(|host| vec![host.as_str()]).chain(origins.iter().map(|origin| vec![&own, origin.as_str()]));
    for headers in foreign.chain([vec![], vec![own.as_str(), &hosts[0]]]) {
        let read = served.send(&[&["GET /state HTTP/1.0"], &headers[..]].concat(), "");
        let written = served.post("/edit", &[&headers[..], &[JSON]].concat(), &edit);
        assert_eq!([read.status, written.status], [403; 2], "{headers:?}");
    }
    assert_eq!(served.post("/edit", &[&own, "Content-Type: text/plain"], &edit).status, 415, "a form can send that");
    assert_eq!(job.text("armador.toml"), PROJECT);

    let page = served.send(&["GET / HTTP/1.1", &format!("Host: localhost:{port}")], "");
    assert!(page.status == 200 && page.head.contains("frame-ancestors 'none'"), "{}", page.head);
    assert_eq!(served.post("/edit", &[&own, JSON], &edit).status, 200);
}

#[test]
fn no_path_names_a_file_and_no_edit_does() {
    let job = project();
    let served = Served::start(&job, &["armador.toml"]);
    for target in ["/armador.toml", "/plan.dxf", "/../armador.toml", "/%2e%2e/armador.toml", "/state/../plan.dxf"] {
        assert_eq!(served.get(target).status, 404, "{target}");
    }
    assert_eq!(served.get("/edit").status, 405);
    for key in ["floor.0.drawing", "criteria.file", "documents.wording", "floor.1.slab.L1.live", "floor"] {
        served.set(key, json!("plan.dxf")).refused("edit-not-offered");
    }
    served.set("loads.live", json!({ "file": "plan.dxf" })).refused("edit-not-offered");
    assert_eq!(job.text("armador.toml"), PROJECT);
}

#[test]
fn a_long_or_malformed_body_is_refused_and_the_server_goes_on() {
    let job = project();
    let served = Served::start(&job, &["armador.toml"]);
    let post =
        |framing: &str, body: &str| served.send(&["POST /edit HTTP/1.1", &served.host(), JSON, framing], body).status;
    assert_eq!(post("Content-Length: 99999999999", ""), 413);
    let chunk = format!("1000\r\n{}\r\n", " ".repeat(0x1000));
    assert_eq!(post("Transfer-Encoding: chunked", &format!("{}0\r\n\r\n", chunk.repeat(5))), 413);
    assert_eq!(post("Content-Length: 1", "{"), 400);
    assert_eq!(served.get("/").status, 200);
}

#[test]
fn a_name_stays_text_in_both_pages() {
    const MARKUP: &str = "</script><!--<b>{review}";
    let job = project();
    job.write("armador.toml", format!("{PROJECT}name = '{MARKUP}'\n"));
    job.run(&["design", "armador.toml", "--only", "index.html"]).exits(0);
    let served = Served::start(&job, &["armador.toml"]);
    for page in [job.text("out/index.html"), served.get("/").body] {
        assert!(!page.contains("<b>") && !page.contains("<!--"));
        let data = page.split_once(r#"id="review-data" type="application/json">"#).unwrap().1;
        let review: serde_json::Value = serde_json::from_str(data.split_once("</script>").unwrap().0).unwrap();
        assert_eq!(review["levels"][0]["name"], MARKUP);
    }
}

#[test]
fn a_taken_port_or_a_wrong_input_exits_2_with_no_address() {
    let job = project();
    let served = Served::start(&job, &["armador.toml"]);
    let taken = job.run(&["serve", "armador.toml", "--no-open", "--port", &served.port.to_string()]).exits(2);
    assert!(taken.stderr.contains("port-unavailable") && taken.stdout.is_empty(), "{}", taken.stderr);
    assert!(job.run(&["serve", "missing.dxf", "--no-open", "--port", "0"]).exits(2).stdout.is_empty());
    job.write("other.dxf", super::two_rooms(12.0).dxf());
    job.write("other.toml", PROJECT);
    let other = job.run(&["serve", "other.dxf", "--no-open", "--port", "0"]).exits(2);
    assert!(other.stderr.contains("project-of-another"), "{}", other.stderr);
}
