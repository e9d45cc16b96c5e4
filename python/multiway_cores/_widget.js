// The widget's side in the notebook's page. It relays `state` between the kernel and src/workbench/page/kernel.ts.

function render({model, el}) {
  const {page, note, stillClass} = model.get("_view");
  const frame = document.createElement("iframe");
  Object.assign(frame, {title: "Workbench", allow: "clipboard-write", srcdoc: page});
  frame.setAttribute("sandbox", "allow-scripts allow-downloads");
  frame.style.cssText = "width: 100%; height: clamp(720px, 100vh - 280px, 960px); border: none";
  const style = document.createElement("style");
  style.textContent = `.${stillClass} {display: none}`;
  const below = Object.assign(document.createElement("div"), {textContent: note});
  below.style.cssText = "font-size: 12px; opacity: 0.7";

  let shown;
  const show = () => {
    const state = JSON.stringify(model.get("state"));
    if (state !== shown) frame.contentWindow?.postMessage({preset: model.get("state").preset}, "*");
    shown = state;
  };
  const listen = ({source, data}) => {
    if (source !== frame.contentWindow) return;
    // Without a state, it says that the page has started; as it does again whenever the notebook moves the frame.
    shown = JSON.stringify(data.state);
    if (!data.state) return show();
    model.set("state", data.state);
    model.save_changes();
  };
  addEventListener("message", listen);
  model.on("change:state", show);
  el.append(style, frame, below);
  return () => {
    removeEventListener("message", listen);
    model.off("change:state", show);
  };
}

export default {render};
