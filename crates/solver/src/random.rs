//! The source of chance. A seed fixes a plan, so the order and the types of all draws are part of the behaviour.

pub(crate) type Random = rand_xoshiro::Xoshiro256PlusPlus;
