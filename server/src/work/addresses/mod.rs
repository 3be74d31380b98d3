//! Looks addresses up in this machine's maps and registers. No address is sent anywhere, stored or logged.

mod geocoder;
mod registers;
mod service;

pub(crate) use self::geocoder::Geocoder;
pub(crate) use self::service::AddressService;
