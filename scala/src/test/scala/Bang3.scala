import io.drl.akka.Refob

extension [T](refob: Refob[T]) def !(message: T): Unit = refob.tell(message)
