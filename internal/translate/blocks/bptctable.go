package blocks

import (
	"fmt"
	"strings"
)

// partition divides a block's texels among pairs of endpoints.
type partition struct {
	// subsets has two bits for each texel, and anchors one, set where the index lacks its highest bit.
	subsets uint32
	anchors uint16
}

// partitions goes by the number of subsets.
var partitions = [4][]partition{1: {{0, 1}}, 2: {
	{0x50505050, 0x8001}, {0x40404040, 0x8001}, {0x54545454, 0x8001}, {0x54505040, 0x8001},
	{0x50404000, 0x8001}, {0x55545450, 0x8001}, {0x55545040, 0x8001}, {0x54504000, 0x8001},
	{0x50400000, 0x8001}, {0x55555450, 0x8001}, {0x55544000, 0x8001}, {0x54400000, 0x8001},
	{0x55555440, 0x8001}, {0x55550000, 0x8001}, {0x55555500, 0x8001}, {0x55000000, 0x8001},
	{0x55150100, 0x8001}, {0x00004054, 0x0005}, {0x15010000, 0x0101}, {0x00405054, 0x0005},
	{0x00004050, 0x0005}, {0x15050100, 0x0101}, {0x05010000, 0x0101}, {0x40505054, 0x8001},
	{0x00404050, 0x0005}, {0x05010100, 0x0101}, {0x14141414, 0x0005}, {0x05141450, 0x0005},
	{0x01155440, 0x0101}, {0x00555500, 0x0101}, {0x15014054, 0x0005}, {0x05414150, 0x0005},
	{0x44444444, 0x8001}, {0x55005500, 0x8001}, {0x11441144, 0x0041}, {0x05055050, 0x0101},
	{0x05500550, 0x0005}, {0x11114444, 0x0101}, {0x41144114, 0x8001}, {0x44111144, 0x8001},
	{0x15055054, 0x0005}, {0x01055040, 0x0101}, {0x05041050, 0x0005}, {0x05455150, 0x0005},
	{0x14414114, 0x0005}, {0x50050550, 0x8001}, {0x41411414, 0x8001}, {0x00141400, 0x0041},
	{0x00041504, 0x0041}, {0x00105410, 0x0005}, {0x10541000, 0x0041}, {0x04150400, 0x0101},
	{0x50410514, 0x8001}, {0x41051450, 0x8001}, {0x05415014, 0x0005}, {0x14054150, 0x0005},
	{0x41050514, 0x8001}, {0x41505014, 0x8001}, {0x40011554, 0x8001}, {0x54150140, 0x8001},
	{0x50505500, 0x8001}, {0x00555050, 0x0005}, {0x15151010, 0x0005}, {0x54540404, 0x8001},
}, 3: {
	{0xaa685050, 0x8009}, {0x6a5a5040, 0x0109}, {0x5a5a4200, 0x8101}, {0x5450a0a8, 0x8009},
	{0xa5a50000, 0x8101}, {0xa0a05050, 0x8009}, {0x5555a0a0, 0x8009}, {0x5a5a5050, 0x8101},
	{0xaa550000, 0x8101}, {0xaa555500, 0x8101}, {0xaaaa5500, 0x8041}, {0x90909090, 0x8041},
	{0x94949494, 0x8041}, {0xa4a4a4a4, 0x8021}, {0xa9a59450, 0x8009}, {0x2a0a4250, 0x0109},
	{0xa5945040, 0x8009}, {0x0a425054, 0x0109}, {0xa5a5a500, 0x8101}, {0x55a0a0a0, 0x8009},
	{0xa8a85454, 0x8009}, {0x6a6a4040, 0x0109}, {0xa4a45000, 0x8041}, {0x1a1a0500, 0x0501},
	{0x0050a4a4, 0x0029}, {0xaaa59090, 0x8101}, {0x14696914, 0x0141}, {0x69691400, 0x0441},
	{0xa08585a0, 0x8101}, {0xaa821414, 0x8021}, {0x50a4a450, 0x8401}, {0x6a5a0200, 0x8101},
	{0xa9a58000, 0x8101}, {0x5090a0a8, 0x8009}, {0xa8a09050, 0x8009}, {0x24242424, 0x0421},
	{0x00aa5500, 0x0441}, {0x24924924, 0x0501}, {0x24499224, 0x0301}, {0x50a50a50, 0x8401},
	{0x500aa550, 0x8041}, {0xaaaa4444, 0x8009}, {0x66660000, 0x8101}, {0xa5a0a5a0, 0x8021},
	{0x50a050a0, 0x8009}, {0x69286928, 0x8041}, {0x44aaaa44, 0x8041}, {0x66666600, 0x8101},
	{0xaa444444, 0x8009}, {0x54a854a8, 0x8009}, {0x95809580, 0x8021}, {0x96969600, 0x8021},
	{0xa85454a8, 0x8021}, {0x80959580, 0x8101}, {0xaa141414, 0x8021}, {0x96960000, 0x8401},
	{0xaaaa1414, 0x8021}, {0xa05050a0, 0x8401}, {0xa0a5a5a0, 0x8101}, {0x96000000, 0xa001},
	{0x40804080, 0x8009}, {0xa9a8a9a8, 0x9001}, {0xaaaaaa44, 0x8009}, {0x2a4a5254, 0x0109},
}}

// bptcWeights goes by the width of an index.
var bptcWeights = [5][]int{
	2: {0, 21, 43, 64}, 3: {0, 9, 18, 27, 37, 46, 55, 64}, 4: {0, 4, 9, 13, 17, 21, 26, 30, 34, 38, 43, 47, 51, 55, 60, 64},
}

// bc7Modes has the number of subsets, and the widths of the fields.
var bc7Modes = [8]struct{ subsets, partition, rotation, selection, color, alpha, ownLowBit, sharedLowBit, index, secondIndex int }{
	{3, 4, 0, 0, 4, 0, 1, 0, 3, 0},
	{2, 6, 0, 0, 6, 0, 0, 1, 3, 0},
	{3, 6, 0, 0, 5, 0, 0, 0, 2, 0},
	{2, 6, 0, 0, 7, 0, 1, 0, 2, 0},
	{1, 0, 2, 1, 5, 6, 0, 0, 2, 3},
	{1, 0, 2, 0, 7, 8, 0, 0, 2, 2},
	{1, 0, 0, 0, 7, 7, 1, 0, 4, 0},
	{2, 6, 0, 0, 5, 5, 1, 0, 2, 0},
}

// endpointBit says where one bit of a block goes.
type endpointBit struct{ endpoint, component, bit uint8 }

// scatter reads a list of runs of bits. "g2.0-3" is bits 0 to 3 of the green of endpoint 2.
func scatter(runs string) (order []endpointBit) {
	for run := range strings.FieldsSeq(runs) {
		var first, last int
		if n, _ := fmt.Sscanf(run[3:], "%d-%d", &first, &last); n < 2 {
			last = first
		}
		for bit := first; ; bit += clamp(last-first, -1, 1) {
			order = append(order, endpointBit{run[1] - '0', uint8(strings.IndexByte("rgb", run[0])), uint8(bit)})
			if bit == last {
				break
			}
		}
	}
	return order
}

// bc6Modes has no subsets for a mode that is reserved.
var bc6Modes = [32]struct {
	// relative means that the endpoints after the first are its differences.
	relative      bool
	subsets, bits int
	otherBits     [3]int
	order         []endpointBit
}{
	0: {true, 2, 10, [3]int{5, 5, 5},
		scatter("g2.4 b2.4 b3.4 r0.0-9 g0.0-9 b0.0-9 r1.0-4 g3.4 g2.0-3 g1.0-4 b3.0 g3.0-3 b1.0-4 b3.1 b2.0-3 r2.0-4 b3.2 r3.0-4 b3.3")},
	1: {true, 2, 7, [3]int{6, 6, 6},
		scatter("g2.5 g3.4 g3.5 r0.0-6 b3.0 b3.1 b2.4 g0.0-6 b2.5 b3.2 g2.4 b0.0-6 b3.3 b3.5 b3.4 r1.0-5 g2.0-3 g1.0-5 g3.0-3 b1.0-5 b2.0-3 r2.0-5 r3.0-5")},
	2: {true, 2, 11, [3]int{5, 4, 4},
		scatter("r0.0-9 g0.0-9 b0.0-9 r1.0-4 r0.10 g2.0-3 g1.0-3 g0.10 b3.0 g3.0-3 b1.0-3 b0.10 b3.1 b2.0-3 r2.0-4 b3.2 r3.0-4 b3.3")},
	3: {false, 1, 10, [3]int{10, 10, 10},
		scatter("r0.0-9 g0.0-9 b0.0-9 r1.0-9 g1.0-9 b1.0-9")},
	6: {true, 2, 11, [3]int{4, 5, 4},
		scatter("r0.0-9 g0.0-9 b0.0-9 r1.0-3 r0.10 g3.4 g2.0-3 g1.0-4 g0.10 g3.0-3 b1.0-3 b0.10 b3.1 b2.0-3 r2.0-3 b3.0 b3.2 r3.0-3 g2.4 b3.3")},
	7: {true, 1, 11, [3]int{9, 9, 9},
		scatter("r0.0-9 g0.0-9 b0.0-9 r1.0-8 r0.10 g1.0-8 g0.10 b1.0-8 b0.10")},
	10: {true, 2, 11, [3]int{4, 4, 5},
		scatter("r0.0-9 g0.0-9 b0.0-9 r1.0-3 r0.10 b2.4 g2.0-3 g1.0-3 g0.10 b3.0 g3.0-3 b1.0-4 b0.10 b2.0-3 r2.0-3 b3.1 b3.2 r3.0-3 b3.4 b3.3")},
	11: {true, 1, 12, [3]int{8, 8, 8},
		scatter("r0.0-9 g0.0-9 b0.0-9 r1.0-7 r0.11-10 g1.0-7 g0.11-10 b1.0-7 b0.11-10")},
	14: {true, 2, 9, [3]int{5, 5, 5},
		scatter("r0.0-8 b2.4 g0.0-8 g2.4 b0.0-8 b3.4 r1.0-4 g3.4 g2.0-3 g1.0-4 b3.0 g3.0-3 b1.0-4 b3.1 b2.0-3 r2.0-4 b3.2 r3.0-4 b3.3")},
	15: {true, 1, 16, [3]int{4, 4, 4},
		scatter("r0.0-9 g0.0-9 b0.0-9 r1.0-3 r0.15-10 g1.0-3 g0.15-10 b1.0-3 b0.15-10")},
	18: {true, 2, 8, [3]int{6, 5, 5},
		scatter("r0.0-7 g3.4 b2.4 g0.0-7 b3.2 g2.4 b0.0-7 b3.3 b3.4 r1.0-5 g2.0-3 g1.0-4 b3.0 g3.0-3 b1.0-4 b3.1 b2.0-3 r2.0-5 r3.0-5")},
	22: {true, 2, 8, [3]int{5, 6, 5},
		scatter("r0.0-7 b3.0 b2.4 g0.0-7 g2.5 g2.4 b0.0-7 g3.5 b3.4 r1.0-4 g3.4 g2.0-3 g1.0-5 g3.0-3 b1.0-4 b3.1 b2.0-3 r2.0-4 b3.2 r3.0-4 b3.3")},
	26: {true, 2, 8, [3]int{5, 5, 6},
		scatter("r0.0-7 b3.1 b2.4 g0.0-7 b2.5 g2.4 b0.0-7 b3.5 b3.4 r1.0-4 g3.4 g2.0-3 g1.0-4 b3.0 g3.0-3 b1.0-5 b2.0-3 r2.0-4 b3.2 r3.0-4 b3.3")},
	30: {false, 2, 6, [3]int{6, 6, 6},
		scatter("r0.0-5 g3.4 b3.0 b3.1 b2.4 g0.0-5 g2.5 b2.5 b3.2 g2.4 b0.0-5 g3.5 b3.3 b3.5 b3.4 r1.0-5 g2.0-3 g1.0-5 g3.0-3 b1.0-5 b2.0-3 r2.0-5 r3.0-5")},
}
