use std::sync::LazyLock;

use schemars::generate::SchemaSettings;
use serde_json::{Value, json};

use super::ProjectFile;

/// The project file's JSON Schema, with every definition in place.
pub fn schema() -> &'static Value {
    static SCHEMA: LazyLock<Value> = LazyLock::new(|| {
        let mut schema = of::<ProjectFile>();
        // Criteria are laid over the built-in ones, so a file needs to give none of them.
        let criteria = &mut schema["properties"]["criteria"];
        make_optional(criteria);
        criteria["properties"]["file"] = json!({
            "description": "The office's criteria file, relative to the project file.",
            "type": "string",
        });
        schema["properties"]["floor"]["items"]["required"] = json!(["drawing"]);
        schema
    });
    &SCHEMA
}

pub fn of<T: schemars::JsonSchema>() -> Value {
    let generator = SchemaSettings::draft07().with(|settings| settings.inline_subschemas = true).into_generator();
    generator.into_root_schema_for::<T>().to_value()
}

fn make_optional(schema: &mut Value) {
    if let Some(keywords) = schema.as_object_mut() {
        keywords.shift_remove("required");
    }
    if let Some(properties) = schema.get_mut("properties").and_then(Value::as_object_mut) {
        properties.values_mut().for_each(make_optional);
    }
}
