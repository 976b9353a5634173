package frontend

import (
	"maps"
	"slices"

	gl "github.com/glvk/glvk/glenum"
)

// debugFilter holds the calls of DebugMessageControl that still matter. The last that matches a message
// decides whether it is sent.
type debugFilter struct {
	calls int
	// rules is short, because it has each pattern at most once. The oldest comes first.
	rules []debugRule
	byID  map[debugID]debugSetting
}

// debugPattern matches messages. GL_DONT_CARE matches anything.
type debugPattern struct{ source, typ, severity Enum }

type debugID struct {
	source, typ Enum
	id          uint32
}

type debugSetting struct {
	enabled bool
	call    int // the number of the call that made it, from 1
}

type debugRule struct {
	debugPattern
	debugSetting
}

// covers reports whether p matches every message that other does.
func (p debugPattern) covers(other debugPattern) bool {
	matches := func(pattern, value Enum) bool { return pattern == gl.DONT_CARE || pattern == value }
	return matches(p.source, other.source) && matches(p.typ, other.typ) && matches(p.severity, other.severity)
}

// set turns on or off the messages of a pattern, or if there are ids, only those that have one.
func (f *debugFilter) set(pattern debugPattern, ids []uint32, enabled bool) {
	f.calls++
	setting := debugSetting{enabled, f.calls}
	if len(ids) == 0 {
		f.rules = slices.DeleteFunc(f.rules, func(old debugRule) bool { return pattern.covers(old.debugPattern) })
		f.rules = append(f.rules, debugRule{pattern, setting})
		return
	}
	if f.byID == nil {
		f.byID = map[debugID]debugSetting{}
	}
	for _, id := range ids {
		f.byID[debugID{pattern.source, pattern.typ, id}] = setting
	}
}

func (f *debugFilter) allows(m *DebugMessage) bool {
	setting, found := f.byID[debugID{m.Source, m.Type, m.ID}]
	if !found {
		setting.enabled = m.Severity != gl.DEBUG_SEVERITY_LOW
	}
	for _, rule := range f.rules {
		if rule.call > setting.call && rule.covers(debugPattern{m.Source, m.Type, m.Severity}) {
			setting = rule.debugSetting
		}
	}
	return setting.enabled
}

func (f *debugFilter) clone() debugFilter {
	return debugFilter{f.calls, slices.Clone(f.rules), maps.Clone(f.byID)}
}

// DebugMessageControl turns a set of messages on or off for the current debug group.
func (c *context) DebugMessageControl(source, typ, severity Enum, ids []uint32, enabled bool) {
	switch {
	case source != gl.DONT_CARE && !c.checkDebugEnum(source, debugSources, "source"),
		typ != gl.DONT_CARE && !c.checkDebugEnum(typ, debugTypes, "type"),
		severity != gl.DONT_CARE && !c.checkDebugEnum(severity, debugSeverities, "severity"):
	case len(ids) > 0 && (source == gl.DONT_CARE || typ == gl.DONT_CARE || severity != gl.DONT_CARE):
		c.fail(gl.INVALID_OPERATION, "a list of ids needs one source, one type, and the severity GL_DONT_CARE")
	default:
		c.debug.top().filter.set(debugPattern{source, typ, severity}, ids, enabled)
	}
}
