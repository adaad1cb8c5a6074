import gc

from kiosk.gui.common.binding import QML_TYPES


def test_no_view_model_has_a_meta_object_of_its_own(clerk):
    """`qml_type` says why. Behind the staff station, the patron's models are there too."""
    models = [each for each in gc.get_objects() if type(each) in QML_TYPES]
    assert clerk.console in models
    assert "Kiosk" in {type(model).__name__ for model in models}
    unmarked = {
        f"{type(model).__name__}.{model.metaObject().method(index).name().toStdString()}"
        for model in models
        for index in range(model.staticMetaObject.methodCount(), model.metaObject().methodCount())
    }
    assert not unmarked
