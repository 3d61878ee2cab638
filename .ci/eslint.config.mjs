// The rules for the report page. Its files share one scope, so they are checked as the one script that the page has.
const browser = ["atob", "Blob", "document", "ImageData", "Option", "performance", "requestAnimationFrame",
  "ResizeObserver", "URL", "window"];
const rules = ["eqeqeq", "no-const-assign", "no-dupe-keys", "no-eval", "no-implied-eval", "no-redeclare",
  "no-self-assign", "no-undef", "no-unreachable", "no-unused-vars", "no-var", "prefer-const", "use-isnan"];

export default [{
  languageOptions: {sourceType: "script", globals: Object.fromEntries(browser.map(name => [name, "readonly"]))},
  rules: {
    ...Object.fromEntries(rules.map(name => [name, "error"])),
    "no-restricted-properties": ["error", ...["innerHTML", "outerHTML", "insertAdjacentHTML"]
      .map(property => ({property, message: "Users' text must stay text: use textContent."}))],
  },
}];
