// Package logging makes the logger that glvk uses when its caller passes none.
package logging

import (
	"io"
	"os"
	"strings"

	"go.uber.org/zap"
	"go.uber.org/zap/zapcore"
)

var levels = map[string]zapcore.Level{
	"":      zap.WarnLevel,
	"debug": zap.DebugLevel,
	"info":  zap.InfoLevel,
	"warn":  zap.WarnLevel,
	"error": zap.ErrorLevel,
}

// FromEnvironment returns a logger that writes to standard error at the level in GLVK_LOG: debug, info,
// warn (the default), error or off.
func FromEnvironment() *zap.Logger { return New(os.Stderr, os.Getenv("GLVK_LOG")) }

// New returns a logger that writes one line for each entry at the named level or above.
func New(out io.Writer, levelName string) *zap.Logger {
	levelName = strings.ToLower(levelName)
	if levelName == "off" {
		return zap.NewNop()
	}
	level, known := levels[levelName]
	if !known {
		level = zap.WarnLevel
	}
	encoder := zapcore.NewConsoleEncoder(zapcore.EncoderConfig{
		LevelKey:         "level",
		MessageKey:       "message",
		ConsoleSeparator: " ",
		EncodeDuration:   zapcore.StringDurationEncoder,
		EncodeLevel: func(level zapcore.Level, line zapcore.PrimitiveArrayEncoder) {
			line.AppendString("glvk: " + level.String() + ":")
		},
	})
	log := zap.New(zapcore.NewCore(encoder, zapcore.Lock(zapcore.AddSync(out)), level))
	if !known {
		log.Warn("GLVK_LOG is not debug, info, warn, error or off", zap.String("value", levelName))
	}
	return log
}
