// Package buffers tests what buffer objects hold, and what they cost.
package buffers
