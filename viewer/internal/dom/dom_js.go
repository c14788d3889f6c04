// Package dom makes a browser's exceptions, promises and events into Go's errors and calls.
package dom

import (
	"errors"
	"syscall/js"
)

// An Exception is what JavaScript has thrown.
type Exception struct{ Name, Message string }

func (e Exception) Error() string { return e.Message }

func exception(thrown js.Value) Exception {
	if thrown.Type() != js.TypeObject {
		return Exception{Message: thrown.String()}
	}
	return Exception{thrown.Get("name").String(), thrown.Get("message").String()}
}

// Is reports whether an error is an exception of a name.
func Is(err error, name string) bool {
	e, thrown := errors.AsType[Exception](err)
	return thrown && e.Name == name
}

// Try calls a method that may throw.
func Try(object js.Value, method string, args ...any) (result js.Value, err error) {
	defer func() {
		switch cause := recover().(type) {
		case nil:
		case js.Error:
			err = exception(cause.Value)
		default:
			panic(cause)
		}
	}()
	return object.Call(method, args...), nil
}

// TryGet reads a property whose getter may throw, which [js.Value.Get] would not survive.
func TryGet(object js.Value, property string) (js.Value, error) {
	return Try(js.Global().Get("Reflect"), "get", object, property)
}

// Await calls a method that returns a promise, and waits for that. A listener must not call it.
func Await(object js.Value, method string, args ...any) (result js.Value, err error) {
	promise, err := Try(object, method, args...)
	if err != nil {
		return result, err
	}
	settled := make(chan struct{})
	kept := callback(func(value js.Value) { result = value; close(settled) })
	broken := callback(func(reason js.Value) { err = exception(reason); close(settled) })
	defer kept.Release()
	defer broken.Release()
	promise.Call("then", kept, broken)
	<-settled
	return result, err
}

// Listen has events of a kind handled, before any listener within the target hears of them.
// The handler must not wait for anything.
func Listen(target js.Value, kind string, handle func(event js.Value)) (stop func()) {
	listener := callback(handle)
	target.Call("addEventListener", kind, listener, true)
	return func() {
		target.Call("removeEventListener", kind, listener, true)
		listener.Release()
	}
}

func callback(use func(js.Value)) js.Func {
	return js.FuncOf(func(_ js.Value, args []js.Value) any {
		use(args[0])
		return nil
	})
}

// Document returns the page.
func Document() js.Value { return js.Global().Get("document") }

// Element returns the page's element with an ID.
func Element(id string) js.Value { return Document().Call("getElementById", id) }
