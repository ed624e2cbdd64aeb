function focusFirstError() {
  // The messages of a whole list belong to no input, so they take the focus themselves.
  document.querySelector('[aria-invalid="true"], [tabindex]:has(> .validation-message)')?.focus();
}

// A static page comes back from a failed submit with its errors in it.
focusFirstError();

Blazor.start({ webAssembly: { applicationCulture: document.documentElement.lang } });
