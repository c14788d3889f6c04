package chromium

import (
	"encoding/json"
	"errors"
)

// A Tab has storage and a history of its own.
type Tab struct {
	browser          *Browser
	context, session string
}

// NewTab opens an empty tab, which saves its downloads in a folder.
func (b *Browser) NewTab(downloads string) (*Tab, error) {
	var made struct{ BrowserContextID, TargetID, SessionID string }
	err := b.Call("Target.createBrowserContext", nil, &made)
	if err == nil {
		err = b.Call("Browser.setDownloadBehavior", Params{"behavior": "allow", "browserContextId": made.BrowserContextID, "downloadPath": downloads}, nil)
	}
	if err == nil {
		err = b.Call("Target.createTarget", Params{"url": "about:blank", "browserContextId": made.BrowserContextID}, &made)
	}
	if err == nil {
		err = b.Call("Target.attachToTarget", Params{"targetId": made.TargetID, "flatten": true}, &made)
	}
	return &Tab{b, made.BrowserContextID, made.SessionID}, err
}

// Close ends the tab, with all that it has stored.
func (t *Tab) Close() error {
	return t.browser.Call("Target.disposeBrowserContext", Params{"browserContextId": t.context}, nil)
}

// Call runs a command of the tab, like [Browser.Call].
func (t *Tab) Call(method string, params Params, result any) error {
	return t.browser.call(t.session, method, params, result)
}

// Evaluate runs JavaScript in the page. It waits for a promise, and decodes the value into a result that may be nil.
func (t *Tab) Evaluate(script string, result any) error {
	var answer struct {
		Result           struct{ Value json.RawMessage }
		ExceptionDetails *struct{ Exception struct{ Description string } }
	}
	switch err := t.Call("Runtime.evaluate", Params{"expression": script, "returnByValue": true, "awaitPromise": true}, &answer); {
	case err != nil:
		return err
	case answer.ExceptionDetails != nil:
		return errors.New(answer.ExceptionDetails.Exception.Description)
	case result == nil:
		return nil
	}
	return json.Unmarshal(answer.Result.Value, result)
}
