package session

import "github.com/glvk/glvk/driver/internal/x11"

// connections holds the program's own displays that are open.
var connections = map[x11.Display]*x11.Connection{}

// Connect returns the connection behind one of the program's displays, and watches for it to close.
func (c *Call) Connect(display x11.Display) (*x11.Connection, error) {
	if connection := connections[display]; connection != nil {
		return connection, nil
	}
	connection, err := x11.FromDisplay(display, c.CloseHook)
	if err != nil {
		Log().Error(err.Error())
		return nil, err
	}
	connections[display] = connection
	return connection, nil
}

// Disconnect lets go of a connection's windows, and of the connection.
func Disconnect(connection *x11.Connection) {
	for d := range drawables {
		if d.connection == connection {
			d.disconnect()
		}
	}
	delete(connections, connection.Display())
	connection.Close()
}
