package input

import (
	"bufio"
	"bytes"
	"encoding/binary"
	"io"
)

// checkXZ reads the end of an archive, for two reasons. The decoder takes an archive
// that is cut between two blocks for a whole one. And it is slow, while the index
// at the end tells the unpacked size at once.
func checkXZ(whole *io.SectionReader, limit int64) error {
	const footerSize, mostPadding = 12, 1 << 16
	start := max(0, whole.Size()-mostPadding)
	tail, err := io.ReadAll(io.NewSectionReader(whole, start, mostPadding))
	if err != nil {
		return err
	}
	if tail = bytes.TrimRight(tail, "\x00"); len(tail) < footerSize || !bytes.HasSuffix(tail, []byte("YZ")) {
		return truncated("xz")
	}
	footer := len(tail) - footerSize
	indexSize := 4 * (int64(binary.LittleEndian.Uint32(tail[footer+4:])) + 1)
	index := bufio.NewReader(io.NewSectionReader(whole, max(0, start+int64(footer)-indexSize), indexSize))
	next := func() uint64 {
		value, _ := binary.ReadUvarint(index) // the decoder reports a damaged index
		return value
	}
	if indicator := next(); indicator != 0 {
		return nil
	}
	room := uint64(limit)
	for range min(next(), uint64(min(indexSize, whole.Size()))) {
		_, unpacked := next(), next()
		if unpacked > room {
			return tooLarge(limit)
		}
		room -= unpacked
	}
	return nil
}
