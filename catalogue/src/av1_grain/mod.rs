//! AV1 film grain.

mod inputs;
mod stripe;
mod template;

pub use inputs::Component;
pub use stripe::{Stripe, StripeBuffers};
pub use template::{Template, TemplateBuffers};

use crate::{Case, Content, Family, Recipe};

pub(crate) const FAMILY: Family = Family { name: "av1.grain", checked, timed };

fn checked() -> Vec<Case> {
    let templates = Template::checked().flat_map(|recipe| recipe.cases(Content::LEGAL));
    templates.chain(Stripe::checked().flat_map(|recipe| recipe.cases(Content::LEGAL))).collect()
}

fn timed() -> Vec<Case> {
    let templates = Template::timed().flat_map(Recipe::timed_cases);
    templates.chain(Stripe::timed().flat_map(Recipe::timed_cases)).collect()
}
