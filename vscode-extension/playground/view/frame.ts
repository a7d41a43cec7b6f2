/** The extension's grammar view, in a frame. */
import "./parent";
import "../../src/view/main";
