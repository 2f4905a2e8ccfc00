//! A server started for one test, and requests to it written byte by byte.

use std::io::{BufRead, BufReader, Read, Write};
use std::net::TcpStream;
use std::process::{Child, Stdio};
use std::time::Duration;

use serde_json::{Value, json};

use crate::job::Job;

const PATIENCE: Duration = Duration::from_secs(120);

pub struct Served {
    process: Child,
    pub port: u16,
}

pub struct Answer {
    pub status: u16,
    pub head: String,
    pub body: String,
}

impl Served {
    pub fn start(job: &Job, arguments: &[&str]) -> Self {
        let mut call = job.command(&[&["serve", "--port", "0", "--no-open"], arguments].concat());
        let mut served = Self { process: call.stdout(Stdio::piped()).stderr(Stdio::null()).spawn().unwrap(), port: 0 };
        let mut address = String::new();
        BufReader::new(served.process.stdout.take().unwrap()).read_line(&mut address).unwrap();
        let port = address.strip_prefix("http://127.0.0.1:").and_then(|rest| rest.strip_suffix("/\n"));
        served.port = port.expect(&address).parse().unwrap();
        served
    }

    pub fn host(&self) -> String {
        format!("Host: 127.0.0.1:{}", self.port)
    }

    /// `head` is the request's lines, without their ends.
    pub fn send(&self, head: &[&str], body: &str) -> Answer {
        let mut stream = TcpStream::connect(("127.0.0.1", self.port)).unwrap();
        stream.set_read_timeout(Some(PATIENCE)).unwrap();
        stream.write_all(format!("{}\r\nConnection: close\r\n\r\n{body}", head.join("\r\n")).as_bytes()).unwrap();
        let mut bytes = Vec::new();
        // A server that has refused a request may hang up on the rest of it.
        let _ = stream.read_to_end(&mut bytes);
        let text = String::from_utf8(bytes).unwrap();
        let (head, body) = text.split_once("\r\n\r\n").expect(&text);
        Answer { status: head.split(' ').nth(1).unwrap().parse().unwrap(), head: head.into(), body: body.into() }
    }

    pub fn get(&self, target: &str) -> Answer {
        self.send(&[&format!("GET {target} HTTP/1.1"), &self.host()], "")
    }

    pub fn post(&self, target: &str, headers: &[&str], body: &Value) -> Answer {
        let (first, body) = (format!("POST {target} HTTP/1.1"), body.to_string());
        self.send(&[&[first.as_str(), &format!("Content-Length: {}", body.len())], headers].concat(), &body)
    }

    pub fn state(&self) -> Value {
        self.get("/state").json()
    }

    pub fn revision(&self) -> String {
        self.get("/revision").body
    }

    /// As the page at `revision` would.
    pub fn edit_from(&self, revision: &str, changes: &Value) -> Answer {
        self.ask("/edit", &json!({ "revision": revision, "changes": changes }))
    }

    /// `key` has its steps parted by dots.
    pub fn set(&self, key: &str, value: Value) -> Answer {
        self.edit_from(&self.revision(), &json!([[key.split('.').collect::<Vec<_>>(), value]]))
    }

    pub fn undo(&self) -> Answer {
        self.ask("/undo", &json!({ "revision": self.revision() }))
    }

    fn ask(&self, target: &str, body: &Value) -> Answer {
        let origin = format!("Origin: http://127.0.0.1:{}", self.port);
        self.post(target, &[&self.host(), &origin, "Content-Type: application/json"], body)
    }

    /// The state that follows `change`, once the server has noticed it.
    pub fn after(&self, change: impl FnOnce()) -> Value {
        const PAUSE: Duration = Duration::from_millis(100);
        let before = self.revision();
        change();
        let mut looks = (0..PATIENCE.as_millis() / PAUSE.as_millis()).inspect(|_| std::thread::sleep(PAUSE));
        assert!(looks.any(|_| self.revision() != before), "the change was not noticed");
        self.state()
    }
}

impl Drop for Served {
    fn drop(&mut self) {
        let _ = self.process.kill().and_then(|()| self.process.wait());
    }
}

impl Answer {
    #[track_caller]
    pub fn json(&self) -> Value {
        assert_eq!(self.status, 200, "{}", self.body);
        serde_json::from_str(&self.body).unwrap()
    }

    /// The reason, in English.
    #[track_caller]
    pub fn refused(&self, code: &str) -> String {
        assert_eq!(self.status, 409);
        let fault: Value = serde_json::from_str(&self.body).unwrap();
        assert_eq!(fault["code"], code, "{fault}");
        format!("{} {}", fault["message"][1], fault["fix"][1])
    }
}
