//! Keeps other sites in the user's browser from reading or editing the project.

use hyper::header::{CONTENT_TYPE, HOST, ORIGIN};
use hyper::{Method, Request, StatusCode};

/// Why a request is turned away, if it is.
pub fn objection<B>(request: &Request<B>, port: u16) -> Option<StatusCode> {
    let all = |name| request.headers().get_all(name).iter().map(|value| value.to_str().unwrap_or_default());
    // A site that points its own name at 127.0.0.1 still sends that name.
    let hosts: Vec<&str> = all(HOST).collect();
    let is_own_host = matches!(hosts[..], [host] if is_own(host, port))
        && request.uri().authority().is_none_or(|named| is_own(named.as_str(), port));
    let is_own_origin = all(ORIGIN).all(|origin| origin.strip_prefix("http://").is_some_and(|host| is_own(host, port)));
    if !(is_own_host && is_own_origin) {
        return Some(StatusCode::FORBIDDEN);
    }
    // No form can send JSON, and no other site's script may without a leave that is never given.
    let is_json = all(CONTENT_TYPE).eq(["application/json"]);
    (request.method() == Method::POST && !is_json).then_some(StatusCode::UNSUPPORTED_MEDIA_TYPE)
}

fn is_own(host: &str, port: u16) -> bool {
    let (name, named_port) = host.split_once(':').unwrap_or((host, "80"));
    (name == "127.0.0.1" || name.eq_ignore_ascii_case("localhost")) && named_port == port.to_string()
}
