package vulkan

import "github.com/glvk/glvk/backend/vulkan/internal/native"

// A pass is replayed only when it has ended. That overlaps with the recording of the next frame, unless the caller
// waits for the picture. So for a caller that does, a long pass is divided into pieces, which become secondary command
// buffers while the rest is still being recorded. Other callers are spared them, since some GPUs run them more slowly.
const (
	pieceBytes = 32 << 10
	mostPieces = 128 // in a batch
)

// piece is a part of a pass that sets all the state that it needs.
type piece struct {
	commands native.List
	recorder native.Recorder
	targets  native.PieceTargets
	batch    *batch
	late     []*pipeline
	handles  []native.Handle
}

// cutPiece sends off what the open pass has so far, if that is worth it and allowed.
func (d *Device) cutPiece() {
	p, b := &d.pass, d.batch
	// Capture cannot stop and go on without a barrier, and a group of labels cannot leave a piece.
	if !d.divides || p.commands.Size() <= pieceBytes || d.feedback.running || p.labeled {
		return
	}
	// The rest of the pass needs a piece too, and by then it is too late to do without.
	for len(b.pieces) < b.sentPieces+2 {
		next := &piece{batch: b}
		if len(b.pieces) == mostPieces || d.vk.NewPieceRecorder(&next.recorder) != nil {
			return
		}
		b.pieces = append(b.pieces, next)
	}
	d.stopQueries()
	d.sendPiece()
	d.forgetRecorded()
}

func (d *Device) sendPiece() {
	p, b, formats := &d.pass, d.batch, &d.pipelines.formats.values[d.key.formats]
	next := b.pieces[b.sentPieces]
	next.commands, p.commands = p.commands, next.commands
	next.late = b.late
	next.targets = native.PieceTargets{Colors: formats.colors, ColorCount: formats.colorCount, DepthStencil: formats.depthStencil, Samples: formats.samples, Views: formats.views}
	p.commands.Reclaim()
	p.pieces++
	b.sentPieces++
	d.stats.Pieces++
	b.recording.Add(1)
	d.queue.pieces <- next
}

// recordDividedPass records a pass that has been cut.
func (d *Device) recordDividedPass() {
	d.sendPiece()
	p, b := &d.pass, d.batch
	p.rendering.Divided = true
	b.commands.BeginRendering(&p.rendering)
	for _, piece := range b.pieces[b.sentPieces-p.pieces : b.sentPieces] {
		b.commands.RunPiece(&piece.recorder)
	}
	b.commands.EndRendering()
}

func (q *queue) recordPiece(p *piece) {
	defer p.batch.recording.Done()
	p.handles = p.handles[:0]
	for _, pipeline := range p.late {
		<-pipeline.built
		p.handles = append(p.handles, pipeline.handle)
	}
	if q.guarded("recording", func() error { return q.vk.RecordPiece(&p.recorder, &p.commands, p.handles, &p.targets) }) != nil {
		q.lose()
	}
	if p.late = nil; p.commands.Size() > 2*pieceBytes {
		p.commands = native.List{}
	}
}

// finishPieces lends a hand with those that wait, until a batch's are all recorded.
func (q *queue) finishPieces(b *batch) {
	for b.sentPieces > 0 {
		var p *piece
		select {
		case p = <-q.pieces:
		default:
		}
		if p == nil {
			b.recording.Wait()
			return
		}
		q.recordPiece(p)
	}
}
