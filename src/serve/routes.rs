//! The five things that can be asked for. No path names a file.

use std::convert::Infallible;
use std::sync::Arc;

use http_body_util::{BodyExt, Full, LengthLimitError, Limited};
use hyper::body::{Body, Bytes, Incoming};
use hyper::header::{
    CACHE_CONTROL, CONTENT_SECURITY_POLICY, CONTENT_TYPE, HeaderName, HeaderValue, X_CONTENT_TYPE_OPTIONS,
};
use hyper::{Method, Request, Response, StatusCode};
use serde::Deserialize;
use serde::de::DeserializeOwned;
use serde_json::Value;

use super::session::{Fault, Session};
use super::{PATIENCE, Shared, guard};
use crate::diagnostic::Diagnostic;
use crate::export::inert_json;
use crate::sheet::Key;

const GREATEST_BODY_BYTES: usize = 16 << 10;
const HTML: &str = "text/html; charset=utf-8";
const JSON: &str = "application/json";
const TEXT: &str = "text/plain; charset=utf-8";

type Answer = Response<Full<Bytes>>;

/// `revision` is that of the page that asks.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Edit {
    revision: String,
    changes: Vec<(Key, Value)>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Undo {
    revision: String,
}

pub async fn answer(shared: Arc<Shared>, request: Request<Incoming>) -> Result<Answer, Infallible> {
    let plain = |status: StatusCode| reply(status, TEXT, status.to_string());
    Ok(route(shared, request).await.unwrap_or_else(plain))
}

async fn route(shared: Arc<Shared>, request: Request<Incoming>) -> Result<Answer, StatusCode> {
    guard::objection(&request, shared.port).map_or(Ok(()), Err)?;
    let (head, body) = request.into_parts();
    match (head.method, head.uri.path()) {
        (Method::GET | Method::HEAD, "/") => Ok(reply(StatusCode::OK, HTML, shared.latest().page())),
        (Method::GET, "/state") => Ok(reply(StatusCode::OK, JSON, shared.latest().state())),
        (Method::GET, "/revision") => Ok(reply(StatusCode::OK, TEXT, shared.latest().revision.clone())),
        (Method::POST, "/edit") => {
            let Edit { revision, changes } = parsed(body).await?;
            change(shared, move |session| session.edit(&revision, &changes)).await
        }
        (Method::POST, "/undo") => {
            let Undo { revision } = parsed(body).await?;
            change(shared, move |session| session.undo(&revision)).await
        }
        (_, "/" | "/state" | "/revision" | "/edit" | "/undo") => Err(StatusCode::METHOD_NOT_ALLOWED),
        _ => Err(StatusCode::NOT_FOUND),
    }
}

async fn parsed<T: DeserializeOwned>(body: Incoming) -> Result<T, StatusCode> {
    if body.size_hint().lower() > GREATEST_BODY_BYTES as u64 {
        return Err(StatusCode::PAYLOAD_TOO_LARGE);
    }
    let read = tokio::time::timeout(PATIENCE, Limited::new(body, GREATEST_BODY_BYTES).collect()).await;
    match read.map_err(|_| StatusCode::REQUEST_TIMEOUT)? {
        Ok(whole) => serde_json::from_slice(&whole.to_bytes()).map_err(|_| StatusCode::BAD_REQUEST),
        Err(cause) if cause.is::<LengthLimitError>() => Err(StatusCode::PAYLOAD_TOO_LARGE),
        Err(_) => Err(StatusCode::BAD_REQUEST),
    }
}

/// The answer is the new state, or the reason why there is none.
async fn change(
    shared: Arc<Shared>,
    job: impl FnOnce(&mut Session) -> Result<(), Diagnostic> + Send + 'static,
) -> Result<Answer, StatusCode> {
    let answered = move || {
        shared.work(|session| match job(session) {
            Ok(()) => reply(StatusCode::OK, JSON, session.snapshot().state()),
            Err(refusal) => reply(StatusCode::CONFLICT, JSON, inert_json(&Fault::of(&refusal))),
        })
    };
    tokio::task::spawn_blocking(answered).await.map_err(|_| StatusCode::INTERNAL_SERVER_ERROR)
}

fn reply(status: StatusCode, kind: &'static str, body: String) -> Answer {
    let mut answer = Response::new(Full::from(body));
    *answer.status_mut() = status;
    let headers = [
        (CONTENT_TYPE, kind),
        (CACHE_CONTROL, "no-store"),
        (X_CONTENT_TYPE_OPTIONS, "nosniff"),
        // The rest of the policy is in the page itself, so that it also holds in `index.html`.
        (CONTENT_SECURITY_POLICY, "frame-ancestors 'none'"),
        (HeaderName::from_static("cross-origin-resource-policy"), "same-origin"),
    ];
    answer.headers_mut().extend(headers.map(|(name, value)| (name, HeaderValue::from_static(value))));
    answer
}
