//! The words for the days that people work, in lower case and without accents. `_` joins the words of a phrase.
//!
//! They are kept out of the dictionary, because many are other words too: `do`, `mar`, `par`, `segunda`.

/// From Monday. In English, Portuguese, Spanish, French, German, Italian and Dutch.
#[rustfmt::skip]
pub(crate) const WEEKDAY_NAMES: [&str; 7] = [
    "monday mondays mon mo m segunda segundas seg lunes lun lu l lundi montag lunedi maandag",
    "tuesday tuesdays tues tue tu terca tercas ter martes mar mardi dienstag di martedi dinsdag",
    "wednesday wednesdays weds wed we w quarta quartas qua miercoles mie mi mercredi mer mittwoch mercoledi woensdag",
    "thursday thursdays thurs thur thu th quinta quintas qui jueves jue ju j jeudi jeu donnerstag do giovedi gio
        donderdag",
    "friday fridays fri fr f sexta sextas sex viernes vie vi v vendredi ven freitag venerdi vrijdag vr",
    "saturday saturdays sat sa s sabado sabados sab samedi sam samstag sabato zaterdag za",
    "sunday sundays sun su domingo domingos dom d dimanche dim sonntag so domenica zondag zo",
];

/// What stands between the first day and the last. A dash is read as `to`.
pub(crate) const UNTIL_WORDS: &str = "to through thru till until a as ate al hasta au bis tot";

/// What may stand in a list of days.
pub(crate) const AND_WORDS: &str = "and e y et und en";

pub(crate) const WORKING_WEEK_WORDS: &str =
    "weekdays weekday dias_uteis laborables dias_habiles entre_semana en_semaine jours_ouvres wochentags";

pub(crate) const WEEKEND_WORDS: &str = "weekend weekends week_to_end fim_de_semana fins_de_semana final_de_semana \
    finais_de_semana fds fin_de_semana fines_de_semana wochenende";

pub(crate) const EVERY_DAY_WORDS: &str =
    "daily every_day everyday 7_days todos_os_dias diariamente todos_los_dias tous_les_jours taglich";

pub(crate) const ODD_WORDS: &str = "odd impar impares impair impairs ungerade dispari oneven";

pub(crate) const EVEN_WORDS: &str = "even par pares pair pairs gerade pari";

pub(crate) const ALTERNATE_DAY_WORDS: &str =
    "alternate_days alternating_days every_other_day dias_alternados dia_sim_dia_nao dias_alternos dia_por_medio";

/// What stands between the days on and the days off: `6x1`, `6 por 1`, `4 on 4 off`.
pub(crate) const CYCLE_WORDS: &str = "x por by on";

pub(crate) const ROTATING_WORDS: &str = "rotating rotation rotational rotates rotativo rotativa rotativos revezamento \
    rodizio rotacion rotatorio tournant roulement 2_x_8 3_x_8 5_x_8 wechselschicht rollierend rotazione";

/// A header with one of these is about the days on which people do not work.
pub(crate) const DAY_OFF_WORDS: &str =
    "off rest holiday leave folga folgas dsr descanso franco libre libres repos frei ruhetag riposo vrij";

pub(crate) fn is_among(word: &str, list: &str) -> bool {
    list.split_ascii_whitespace().any(|listed| listed == word)
}
