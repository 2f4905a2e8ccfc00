// The shapes of the page's data. `src/sheet/review/data.rs` writes them, and explains each field.

/** @typedef {string | [number]} Words A name, or an index among the review's texts. */
/** @typedef {number[]} Path The x and y of each point in turn. */
/** @typedef {number[]} Box Left, top, right and bottom. */
/** @typedef {{x: number, y: number}} Point */
/** @typedef {[string, string]} Sayings In Portuguese and in English. */
/** @typedef {{style: string, paths: Path[], count?: number, mark?: number}} Trace */
/**
 * @typedef {object} Label
 * @property {Words} text
 * @property {string} style
 * @property {Path} at One place, or several to choose from.
 * @property {number} [angle]
 * @property {number} [drop]
 * @property {number} [room]
 */
/** @typedef {{traces: Trace[], labels: Label[]}} Overlay */
/** @typedef {[Words, [x: number, y: number, angle: number, size: number, width: number]]} Writing */
/** @typedef {[colour: number[], weight: number, isDashed: boolean, paths: Path[]]} Stroke */
/** @typedef {{size: Path, strokes: Stroke[], texts: Writing[]}} Picture */
/** @typedef {Overlay & {title: Words, height: number}} Pane */
/** @typedef {{type: "strip", ends: [number, number], guides: [number, string][], panes: Pane[]}} Strip */
/** @typedef {{type: "table", columns: [Words, number | null][], rows: (number | Words)[][]}} Table */
/** @typedef {{type: "pictures", pictures: Picture[]}} Pictures */
/** @typedef {{type: "heading" | "paragraph" | "alert", text: Words} | Table | Strip | Pictures} Block */
/** @typedef {{clause: string, formula: Words, unit: string, terms: [symbol: string, unit: string][]}} Formula */
/**
 * @typedef {[formula: number, name: Words, isOk: boolean, sides: (number | null)[], terms: (number | null)[],
 *   remedy: Words | null]} Check
 */
/** @typedef {string | number | boolean | null | (string | number)[]} Value */
/** @typedef {[key: string[], value: Value]} Change */
/**
 * @typedef {object} Field
 * @property {"field"} type
 * @property {Words} label
 * @property {string[]} key
 * @property {Value} value
 * @property {string} unit
 * @property {[string, Words][]} choices
 * @property {boolean} own
 * @property {Change[]} with
 */
/** @typedef {Field | {type: "action", label: Words, changes: Change[]}} Control */
/** @typedef {{blocks: Block[], checks: Check[], controls?: Control[]}} Card */
/** @typedef {"slab" | "ribbed" | "stair" | "void" | "footing" | "wall" | "beam" | "column"} Kind */
/** @typedef {{name: string, kind: Kind, size: Words, rings: Path[], card: Card, whole?: [string, boolean]}} Member */
/**
 * @typedef {object} Finding
 * @property {"failure" | "error" | "warning" | "note"} severity
 * @property {string} code
 * @property {Words} message
 * @property {Words | null} fix
 * @property {string | null} member
 * @property {Path | null} at
 */
/**
 * @typedef {object} Mark
 * @property {number} number
 * @property {string} steel
 * @property {number} diameter
 * @property {number} count
 * @property {[length: number, count: number][]} cuts
 * @property {number} metres
 * @property {number} mass
 * @property {Picture} shape
 */
/** @typedef {{mark: number, member: string, place: Words, label: Words, count: number, mass: number, plan?: Trace}} Run */
/** @typedef {{member: string, rings: Path[], points: Path, values: number[][]}} SlabMap */
/**
 * @typedef {object} Level
 * @property {Words} name
 * @property {Words | null} headline
 * @property {number} repeat
 * @property {Box} bounds
 * @property {number[]} placement
 * @property {number} steel
 * @property {Card} card
 * @property {Member[]} members
 * @property {Finding[]} findings
 * @property {Mark[]} marks
 * @property {Run[]} runs
 * @property {{paths: Path[], texts: Writing[]}} drawing
 * @property {Record<string, Overlay>} overlays
 * @property {SlabMap[]} maps
 */
/**
 * @typedef {object} Review
 * @property {string} title
 * @property {"pt-BR" | "en"} language
 * @property {string} edition
 * @property {number} steel
 * @property {Level[]} levels
 * @property {Formula[]} formulas
 * @property {Sayings[]} texts
 */
/** @typedef {{code: string, message: Sayings, fix: Sayings}} Fault */
/** @typedef {{revision: string, file: string, undo: string | null, fault: Fault | null}} Live */

// What the page keeps of its own.

/** @typedef {{member: Member, mark?: undefined, run?: undefined} | {member?: undefined, mark: Mark, run?: Run}} Choice */
/** @typedef {{at: Path | null, member?: Member}} Spot */
/**
 * @typedef {object} Difference What the last redesign changed.
 * @property {[number, number]} steel Before and after.
 * @property {[number, number]} failures
 * @property {Map<string, number>[]} members For each level, the kg that each member gained.
 */
/**
 * @typedef {object} State
 * @property {Review} review
 * @property {Live | null} live
 * @property {0 | 1} language Its place in a pair of sayings.
 * @property {Level} level
 * @property {Choice | null} choice What the panel's card is about.
 * @property {Spot | null} spot Where the finding last visited lies.
 * @property {string} tab
 * @property {Set<string>} layers
 * @property {number | null} map Which of a slab's values is mapped.
 * @property {Difference | null} difference
 * @property {Fault | null} refusal
 * @property {"idle" | "busy" | "lost"} link
 */

export {};
