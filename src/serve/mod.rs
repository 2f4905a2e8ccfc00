//! The live review page: a server on loopback that edits the project file and designs it again.

mod guard;
mod routes;
mod session;
mod source;

use std::net::{Ipv4Addr, TcpListener};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use hyper::server::conn::http1;
use hyper::service::service_fn;
use hyper_util::rt::{TokioIo, TokioTimer};

pub use self::session::Session;
use self::session::Snapshot;
pub use self::source::Source;
use crate::diagnostic::{Diagnostic, error};

/// Taken unless another program has it.
const USUAL_PORT: u16 = 6118;
/// Between looks at the files. A change must stand for one of these, since CAD programs save in several steps.
const WATCH_PERIOD: Duration = Duration::from_millis(200);
/// For a request's head to arrive, and again for its body.
const PATIENCE: Duration = Duration::from_secs(20);
const GREATEST_HEAD_BYTES: usize = 64 << 10;

pub struct Server {
    listener: TcpListener,
    port: u16,
}

/// What the connections and the watcher share.
struct Shared {
    port: u16,
    session: Mutex<Session>,
    /// Apart from the session, so that pages are answered while it designs.
    latest: Mutex<Arc<Snapshot>>,
}

impl Server {
    /// Port 0 takes a free one.
    pub fn bind(port: Option<u16>) -> Result<Self, Diagnostic> {
        let bind = |port: u16| TcpListener::bind((Ipv4Addr::LOCALHOST, port));
        let bound = port.map_or_else(|| bind(USUAL_PORT).or_else(|_| bind(0)), bind).and_then(|listener| {
            listener.set_nonblocking(true)?;
            Ok(Self { port: listener.local_addr()?.port(), listener })
        });
        bound.map_err(|cause| unavailable(port.unwrap_or(0), &cause))
    }

    pub fn address(&self) -> String {
        format!("http://127.0.0.1:{}/", self.port)
    }

    /// Until the program is stopped.
    pub fn run(self, session: Session) -> Result<(), Diagnostic> {
        let shared = Arc::new(Shared { port: self.port, latest: session.snapshot().into(), session: session.into() });
        let watched = Arc::clone(&shared);
        std::thread::spawn(move || {
            loop {
                std::thread::sleep(WATCH_PERIOD);
                watched.work(Session::watch);
            }
        });
        let runtime = tokio::runtime::Builder::new_current_thread().enable_all().build();
        runtime
            .and_then(|runtime| runtime.block_on(accept(self.listener, shared)))
            .map_err(|cause| unavailable(self.port, &cause))
    }
}

fn unavailable(port: u16, cause: &std::io::Error) -> Diagnostic {
    error!("port-unavailable", port = u32::from(port), cause = cause.to_string())
}

async fn accept(listener: TcpListener, shared: Arc<Shared>) -> std::io::Result<()> {
    let listener = tokio::net::TcpListener::from_std(listener)?;
    loop {
        let Ok((stream, _)) = listener.accept().await else {
            // As when the process is out of file handles, which passes.
            tokio::time::sleep(WATCH_PERIOD).await;
            continue;
        };
        let shared = Arc::clone(&shared);
        let service = service_fn(move |request| routes::answer(Arc::clone(&shared), request));
        let mut protocol = http1::Builder::new();
        protocol.timer(TokioTimer::new()).header_read_timeout(PATIENCE).max_buf_size(GREATEST_HEAD_BYTES);
        tokio::spawn(protocol.serve_connection(TokioIo::new(stream), service));
    }
}

impl Shared {
    fn latest(&self) -> Arc<Snapshot> {
        Arc::clone(&locked(&self.latest))
    }

    /// One job at a time; what it leaves is what pages are given from then on.
    fn work<T>(&self, job: impl FnOnce(&mut Session) -> T) -> T {
        let mut session = locked(&self.session);
        let done = job(&mut session);
        *locked(&self.latest) = session.snapshot();
        done
    }
}

/// A session is changed only once a job has succeeded, so one that panicked has left it whole.
fn locked<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
