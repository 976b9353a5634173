package frontend

import "github.com/glvk/glvk/vk"

// modesNeedingRecords returns the modes whose rasterization, in the present state, needs a computed draw.
func (c *context) modesNeedingRecords() uint16 { return 0 }

// relayShape returns how a computed draw rasterizes primitives of so many corners.
func (c *context) relayShape(corners int) (verticesPerEntry int, topology vk.PrimitiveTopology) {
	return corners, [...]vk.PrimitiveTopology{1: vk.PrimitiveTopologyPointList, vk.PrimitiveTopologyLineList, vk.PrimitiveTopologyTriangleList}[corners]
}
